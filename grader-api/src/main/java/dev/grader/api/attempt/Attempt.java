package dev.grader.api.attempt;

import dev.grader.api.exercise.ExerciseVersion;
import dev.grader.api.grade.Mark;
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
        Mark mark,
        String rulesFingerprint,
        BigDecimal maxPoints,
        String report) {
    UUID id() {
        return mark.attempt();
    }
}
