package dev.grader.api.ledger;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The stored grade of one student in one exercise, with everything that it is computed from except the attempts.
 *
 * @param version the exercise's current version
 * @param maxPoints the points that this version is worth
 * @param override the points that staff have set by hand, or null; {@code comment} gives their reason
 */
public record GradeState(
        String course,
        long exercise,
        String student,
        EffectivePolicy effectivePolicy,
        int version,
        boolean released,
        BigDecimal maxPoints,
        @Nullable BigDecimal override,
        @Nullable String comment,
        Grade grade) {
    /** Computes the grade that results from these attempts. */
    public Grade gradeFor(AttemptSummary summary) {
        AttemptScore counting = summary.counting();
        boolean excused = effectivePolicy.extension().excused();
        BigDecimal earned = counting == null ? null : Points.fractionOf(counting.adjusted(effectivePolicy), maxPoints);
        return new Grade(
                summary, excused ? null : override == null ? earned : override, maxPoints, override != null, excused);
    }

    /** Returns how many attempts remain, or null if there is no limit. */
    public @Nullable Integer attemptsLeft() {
        Integer limit = effectivePolicy.attempts();
        return limit == null ? null : Math.max(limit - grade.summary().used(), 0);
    }
}
