package dev.grader.api.ledger;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One student and one exercise: all that decides the grade, and the grade as it is stored.
 *
 * @param version the one in force
 * @param maxPoints what that is worth
 * @param override the points that staff have set by hand, with their {@code comment}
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
    /** The grade that these attempts come to. */
    public Grade gradeFor(AttemptSummary summary) {
        AttemptScore counting = summary.counting();
        boolean excused = effectivePolicy.extension().excused();
        BigDecimal earned = counting == null ? null : Points.fractionOf(counting.adjusted(effectivePolicy), maxPoints);
        return new Grade(
                summary, excused ? null : override == null ? earned : override, maxPoints, override != null, excused);
    }

    /** Null if there is no limit. */
    public @Nullable Integer attemptsLeft() {
        Integer limit = effectivePolicy.attempts();
        return limit == null ? null : Math.max(limit - grade.summary().used(), 0);
    }
}
