package dev.grader.api.submission.practice;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.course.exercise.AttemptLimitGuard;
import dev.grader.api.course.exercise.RuleFileSnapshot;
import dev.grader.api.course.exercise.RuleFiles;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.Semantics;
import dev.grader.core.internal.derivation.editor.BundledFiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the system that a request outside any exercise names, and keeps practice from being a way around a limit. */
@Component
final class PracticeSystems {
    static final int LONGEST_GOAL = 50_000;

    private final AccessControl access;
    private final GradingService grading;
    private final AttemptLimitGuard limitGuard;
    private final RuleFiles ruleFiles;

    PracticeSystems(AccessControl access, GradingService grading, AttemptLimitGuard limitGuard, RuleFiles ruleFiles) {
        this.access = access;
        this.grading = grading;
        this.limitGuard = limitGuard;
        this.ruleFiles = ruleFiles;
    }

    /** By {@code system}: a bundled one, or one of the {@code course}'s own, which may be one that they practise in. */
    Semantics named(Caller caller, Fields fields) {

        String name = fields.text("system", 200);
        return unguarded(
                caller,
                ProblemException.refusing(
                        "system", () -> grading.system(name, shelf(caller, fields, name, true)::find)));
    }

    /** For the tools that show rules and answers: the system that is named, or the one whose text is in {@code rules}. */
    Semantics forStaff(Caller caller, Fields fields) {
        access.requireStaffAnywhere(caller);
        Optional<String> rules = fields.optionalText("rules", RuleFiles.LONGEST);
        String name = rules.isEmpty()
                ? fields.text("system", 200)
                : fields.optionalText("system", 200).orElse("rules");
        RuleFileSnapshot snapshot = shelf(caller, fields, name, false)
                .with(rules.map(text -> Map.of(name, text)).orElse(Map.of()));
        return unguarded(
                caller,
                ProblemException.refusing(
                        rules.isEmpty() ? "system" : "rules",
                        () -> grading.inTurn(() -> grading.system(name, snapshot::find))));
    }

    /** A course's rule files; with no course named, those of the one course that has this system, if it is not bundled. */
    RuleFileSnapshot shelf(Caller caller, Fields fields, String system, boolean orPractice) {
        Optional<String> named = fields.optionalText("course", 200);
        if (named.isEmpty() && BundledFiles.rules(system).isPresent()) {
            return RuleFileSnapshot.EMPTY;
        }
        List<String> open = access.coursesToCheckIn(caller, orPractice);
        if (named.isPresent()) {
            return ruleFiles.shelf(named.filter(open::contains)
                    .orElseThrow(() ->
                            ProblemException.notFound("course", named.get()).at("course")));
        }
        List<RuleFileSnapshot> having = open.stream()
                .map(ruleFiles::shelf)
                .filter(snapshot -> snapshot.find(system).isPresent())
                .toList();
        if (having.size() > 1) {
            throw ProblemException.badField("course", "is required, as several of your courses have this system");
        }
        return having.isEmpty() ? RuleFileSnapshot.EMPTY : having.get(0);
    }

    static @Nullable String goal(Fields fields, Semantics system) {
        return fields.optionalText("goal", LONGEST_GOAL)
                .map(goal -> ProblemException.refusing("goal", () -> {
                    system.validateGoal(goal);
                    return goal;
                }))
                .orElse(null);
    }

    /** This holds for a student of one course even if they are staff of another. */
    private Semantics unguarded(Caller caller, Semantics system) {
        if (!caller.administrator()
                && access.coursesAsStudent(caller).stream()
                        .anyMatch(course -> limitGuard.bearOn(course, caller.user(), system, 0))) {
            throw ProblemException.forbidden(
                    "Checking in " + system.name()
                            + " is closed while one of your assignments with the same rules limits attempts or holds scores back.");
        }
        return system;
    }
}
