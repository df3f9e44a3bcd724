package dev.grader.api.submission.attempt;

import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.ledger.AttemptScore;
import java.math.BigDecimal;
import java.util.UUID;

/**
 * A stored attempt, with the result that stands.
 *
 * @param graded the version that gave that result
 * @param maxPoints what that version is worth
 * @param report the engine's JSON, as it was stored
 */
record Attempt(
        String course,
        ExerciseVersion graded,
        String student,
        String submittedBy,
        AttemptScore attemptScore,
        String rulesFingerprint,
        BigDecimal maxPoints,
        String report) {
    UUID id() {
        return attemptScore.attempt();
    }
}
