package dev.grader.api.check;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.exercise.Guards;
import dev.grader.api.exercise.RuleFiles;
import dev.grader.api.exercise.Shelf;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Problem;
import dev.grader.core.Semantics;
import dev.grader.core.internal.studio.Bundled;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the system that a request outside any exercise names, and keeps practice from being a way around a limit. */
@Component
final class Systems {
    static final int LONGEST_GOAL = 50_000;

    private final Access access;
    private final Engine engine;
    private final Guards guards;
    private final RuleFiles ruleFiles;

    Systems(Access access, Engine engine, Guards guards, RuleFiles ruleFiles) {
        this.access = access;
        this.engine = engine;
        this.guards = guards;
        this.ruleFiles = ruleFiles;
    }

    /** By {@code system}: a bundled one, or one of the {@code course}'s own, which may be one that they practise in. */
    Semantics named(Caller caller, Fields fields) {

        String name = fields.text("system", 200);
        return unguarded(
                caller, Problem.refusing("system", () -> engine.system(name, shelf(caller, fields, name, true)::find)));
    }

    /** For the tools that show rules and answers: the system that is named, or the one whose text is in {@code rules}. */
    Semantics forStaff(Caller caller, Fields fields) {
        access.requireStaffAnywhere(caller);
        Optional<String> rules = fields.optionalText("rules", RuleFiles.LONGEST);
        String name = rules.isEmpty()
                ? fields.text("system", 200)
                : fields.optionalText("system", 200).orElse("rules");
        Shelf shelf = shelf(caller, fields, name, false)
                .with(rules.map(text -> Map.of(name, text)).orElse(Map.of()));
        return unguarded(
                caller,
                Problem.refusing(
                        rules.isEmpty() ? "system" : "rules",
                        () -> engine.inTurn(() -> engine.system(name, shelf::find))));
    }

    /** A course's rule files; with no course named, those of the one course that has this system, if it is not bundled. */
    Shelf shelf(Caller caller, Fields fields, String system, boolean orPractice) {
        Optional<String> named = fields.optionalText("course", 200);
        if (named.isEmpty() && Bundled.rules(system).isPresent()) {
            return Shelf.EMPTY;
        }
        List<String> open = access.coursesToCheckIn(caller, orPractice);
        if (named.isPresent()) {
            return ruleFiles.shelf(named.filter(open::contains)
                    .orElseThrow(() -> Problem.notFound("course", named.get()).at("course")));
        }
        List<Shelf> having = open.stream()
                .map(ruleFiles::shelf)
                .filter(shelf -> shelf.find(system).isPresent())
                .toList();
        if (having.size() > 1) {
            throw Problem.badField("course", "is required, as several of your courses have this system");
        }
        return having.isEmpty() ? Shelf.EMPTY : having.get(0);
    }

    static @Nullable String goal(Fields fields, Semantics system) {
        return fields.optionalText("goal", LONGEST_GOAL)
                .map(goal -> Problem.refusing("goal", () -> {
                    system.validateGoal(goal);
                    return goal;
                }))
                .orElse(null);
    }

    /** This holds for a student of one course even if they are staff of another. */
    private Semantics unguarded(Caller caller, Semantics system) {
        if (!caller.administrator()
                && access.coursesAsStudent(caller).stream()
                        .anyMatch(course -> guards.bearOn(course, caller.user(), system, 0))) {
            throw Problem.forbidden(
                    "Checking in " + system.name()
                            + " is closed while one of your assignments with the same rules limits attempts or holds scores back.");
        }
        return system;
    }
}
