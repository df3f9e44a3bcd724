package dev.grader.api.submission.practice;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.course.exercise.AttemptLimitGuard;
import dev.grader.api.course.exercise.RuleFileSnapshot;
import dev.grader.api.course.exercise.RuleFiles;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.Semantics;
import dev.grader.core.internal.derivation.editor.BundledFiles;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the rule system for a request outside any exercise, and stops practice from bypassing an attempt limit. */
@Component
record PracticeSystems(
        AccessControl access, GradingService grading, AttemptLimitGuard limitGuard, RuleFiles ruleFiles) {
    static final int MAX_GOAL = 50_000;

    /** The fields with which a playground request chooses its rule system. */
    interface SystemChoice {
        @Nullable
        String system();

        @Nullable
        String course();

        @Nullable
        String rules();
    }

    /** Returns the named system: a bundled one, or one from a course in which the caller is staff or may practise. */
    Semantics named(Caller caller, String name, @Nullable String course) {
        return requireUnrestricted(
                caller,
                ProblemException.blamingField(
                        "system", () -> grading.system(name, ruleFilesFor(caller, course, name, true)::find)));
    }

    /**
     * For the staff-only tools that show rules and answers. Returns the system in {@code rules}, or else the named one.
     */
    Semantics forStaff(Caller caller, SystemChoice choice) {
        access.requireStaffAnywhere(caller);
        String rules = choice.rules();
        String name = rules == null
                ? ProblemException.required("system", choice.system())
                : requireNonNullElse(choice.system(), "rules");
        RuleFileSnapshot snapshot =
                ruleFilesFor(caller, choice.course(), name, false).with(rules == null ? Map.of() : Map.of(name, rules));
        return requireUnrestricted(
                caller,
                ProblemException.blamingField(
                        rules == null ? "system" : "rules",
                        () -> grading.runLimited(() -> grading.system(name, snapshot::find))));
    }

    /**
     * Returns the course's rule files. If no course is named and the system is not bundled, it uses the only course of
     * the caller's that has the system.
     */
    RuleFileSnapshot ruleFilesFor(Caller caller, @Nullable String course, String system, boolean orPractice) {
        if (course == null && BundledFiles.rules(system).isPresent()) {
            return RuleFileSnapshot.EMPTY;
        }
        List<String> open = access.coursesToCheckIn(caller, orPractice);
        if (course != null) {
            if (!open.contains(course)) {
                throw ProblemException.notFound("course", course).withField("course");
            }
            return ruleFiles.snapshot(course);
        }
        List<RuleFileSnapshot> candidates = open.stream()
                .map(ruleFiles::snapshot)
                .filter(snapshot -> snapshot.find(system).isPresent())
                .toList();
        if (candidates.size() > 1) {
            throw ProblemException.badField("course", "is required, as several of your courses have this system");
        }
        return candidates.isEmpty() ? RuleFileSnapshot.EMPTY : candidates.get(0);
    }

    static @Nullable String goal(@Nullable String goal, Semantics system) {
        return goal == null
                ? null
                : ProblemException.blamingField("goal", () -> {
                    system.validateGoal(goal);
                    return goal;
                });
    }

    /**
     * Throws a 403 if the caller has a restricted exercise with the same rules, even if they are staff in another
     * course.
     */
    private Semantics requireUnrestricted(Caller caller, Semantics system) {
        if (!caller.administrator()
                && access.coursesAsStudent(caller).stream()
                        .anyMatch(course ->
                                limitGuard.sharesRulesWithRestrictedExercise(course, caller.user(), system, 0))) {
            throw ProblemException.forbidden(
                    "Checking in " + system.name()
                            + " is closed while one of your assignments with the same rules limits attempts or holds scores back.");
        }
        return system;
    }
}
