package dev.grader.api.submission.attempt;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.ledger.AttemptScore;
import dev.grader.api.ledger.EffectivePolicy;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An attempt as one caller sees it now. While scores are held back, every field that would reveal one is null.
 *
 * @param score the score as a fraction, before any penalty
 * @param points the exact score times {@code maxPoints}
 * @param penalty the late penalty in percent, under the student's current deadline
 * @param adjustedPoints the points after that penalty
 * @param inTime whether it can count
 * @param excluded why it cannot, or null
 * @param unchanged whether the student had handed in the same bytes before, so that it used up no attempt
 */
record AttemptView(
        UUID id,
        String course,
        String exercise,
        String student,
        String submittedBy,
        Instant submittedAt,
        int exerciseVersion,
        String rulesFingerprint,
        @Nullable Double score,
        @Nullable BigDecimal points,
        BigDecimal maxPoints,
        int daysLate,
        BigDecimal penalty,
        @Nullable BigDecimal adjustedPoints,
        boolean inTime,
        EffectivePolicy.@Nullable Exclusion excluded,
        boolean unchanged,
        boolean held,
        @JsonRawValue @Nullable String report) {
    static AttemptView of(Attempt attempt, EffectivePolicy effectivePolicy, CourseAccess viewer) {
        AttemptScore attemptScore = attempt.attemptScore();
        int daysLate = attemptScore.daysLate(effectivePolicy);
        // The report of an unreadable submission is never held back: the student needs it to try again.
        boolean held = attemptScore.readable() && effectivePolicy.hidesScoresFrom(viewer, Instant.now());
        EffectivePolicy.Exclusion excluded =
                attempt.withdrawn() ? EffectivePolicy.Exclusion.WITHDRAWN : effectivePolicy.exclusion(attemptScore);
        return new AttemptView(
                attempt.id(),
                attempt.course(),
                attempt.graded().name(),
                attempt.student(),
                attempt.submittedBy(),
                attemptScore.at(),
                attempt.graded().number(),
                attempt.rulesFingerprint(),
                held ? null : attemptScore.score(),
                held ? null : attemptScore.points(attempt.maxPoints()),
                attempt.maxPoints(),
                daysLate,
                effectivePolicy.penalty(daysLate),
                held ? null : attemptScore.points(attempt.maxPoints(), effectivePolicy),
                excluded == null,
                excluded,
                attempt.unchanged(),
                held,
                held ? null : attempt.report());
    }
}
