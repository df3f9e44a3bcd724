package dev.grader.api.course.exercise;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.grader.api.ledger.GradeState;
import dev.grader.api.ledger.GradeStates;
import dev.grader.core.Internals;
import dev.grader.core.Report;
import dev.grader.core.Semantics;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/**
 * Stops a student from getting a restricted exercise checked by other means, such as by submitting its answer to
 * another exercise. An exercise is restricted while it limits attempts or holds scores back. The protection extends to
 * every rule system that shares a rule with the exercise's system.
 */
@Component
public final class AttemptLimitGuard {
    /** After a finding with one of these codes, a step's premises may be unrelated to its conclusion. */
    private static final Set<String> DISCONNECTING_CODES =
            Set.of("unknown-rule", "rule-mismatch", "premise-count", "premise-mismatch");

    private final LoadingCache<Semantics, Set<String>> ruleSignatures = Caffeine.newBuilder()
            .weakKeys()
            .build(system -> Internals.editor(system).reference().rules().stream()
                    .map(rule -> rule.name() + " " + rule.conclusion())
                    .collect(Collectors.toSet()));

    private final GradeStates gradeStates;
    private final Exercises exercises;

    AttemptLimitGuard(GradeStates gradeStates, Exercises exercises) {
        this.gradeStates = gradeStates;
        this.exercises = exercises;
    }

    /**
     * Returns whether the student has a restricted exercise in the course that shares a rule with this system. The
     * exercise with the key {@code except} is ignored.
     */
    public boolean sharesRulesWithRestrictedExercise(String course, String student, Semantics system, long except) {
        Set<Long> restricted = gradeStates.ofStudent(course, student).stream()
                .filter(state ->
                        state.exercise() != except && state.effectivePolicy().restrictsChecking(Instant.now()))
                .map(GradeState::exercise)
                .collect(Collectors.toSet());
        return !restricted.isEmpty()
                && exercises.visibleToStudents(course).stream()
                        .filter(version -> restricted.contains(version.key()))
                        .map(exercises::tryLoad)
                        // If a restricted exercise does not load, its rules are unknown, so assume that they are
                        // shared.
                        .anyMatch(other -> other.isEmpty()
                                || !Collections.disjoint(
                                        ruleSignatures.get(system),
                                        ruleSignatures.get(other.get().semantics())));
    }

    /** Returns whether a derivation has steps that are unrelated to its goal, and so could answer another exercise. */
    public static boolean hasUnrelatedSteps(Report report) {
        return isAboutOtherInputs(report) || !disconnectedPaths(report).isEmpty();
    }

    /**
     * Returns the student's report as JSON. While a related exercise is restricted, findings on unrelated steps are
     * removed.
     */
    public String redactedReport(String course, String student, ExerciseVersion version, Report report) {
        List<List<Integer>> disconnected = disconnectedPaths(report);
        boolean otherInputs = isAboutOtherInputs(report);
        if ((!otherInputs && disconnected.isEmpty())
                || !sharesRulesWithRestrictedExercise(
                        course, student, exercises.load(version).semantics(), version.key())) {
            return report.toJson();
        }
        Predicate<List<Integer>> unrelated = path -> otherInputs
                || disconnected.stream()
                        .anyMatch(prefix -> path.size() > prefix.size()
                                && path.subList(0, prefix.size()).equals(prefix));
        return report.filter(finding -> finding.path().filter(unrelated).isEmpty())
                .toJson();
    }

    /**
     * The right inputs with a wrong result also count as a wrong goal, but they earn some credit. Hence the test for
     * zero.
     */
    private static boolean isAboutOtherInputs(Report report) {
        return report.score() == 0
                && report.inFull().findings().stream()
                        .anyMatch(finding -> finding.code().equals("wrong-goal"));
    }

    private static List<List<Integer>> disconnectedPaths(Report report) {
        return report.inFull().findings().stream()
                .filter(finding -> DISCONNECTING_CODES.contains(finding.code()))
                .flatMap(finding -> finding.path().stream())
                .toList();
    }
}
