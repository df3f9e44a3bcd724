package dev.grader.api.attempt;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.grade.Mark;
import dev.grader.api.grade.Points;
import dev.grader.api.grade.Terms;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An attempt as one caller sees it now. While scores are held back, all that would tell them is null.
 *
 * @param score the raw fraction
 * @param points the score's share of {@code maxPoints}
 * @param penalty the percent that its lateness costs, under the student's deadline as it now stands
 * @param adjustedPoints the points less that penalty
 * @param inTime whether it came early enough to count: by the deadline, and before its student got the model answer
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
        boolean held,
        @JsonRawValue @Nullable String report) {
    static AttemptView of(Attempt attempt, Terms terms, Standing viewer) {
        Mark mark = attempt.mark();
        int daysLate = mark.daysLate(terms);
        // Why a text cannot be read is no secret, and the student needs it to try again.
        boolean held = mark.readable() && terms.holdsScores(Instant.now()) && !viewer.may(Permission.SEE_ANSWERS);
        return new AttemptView(
                attempt.id(),
                attempt.course(),
                attempt.graded().name(),
                attempt.student(),
                attempt.submittedBy(),
                mark.at(),
                attempt.graded().number(),
                attempt.rulesFingerprint(),
                held ? null : mark.score(),
                held ? null : Points.share(mark.score(), attempt.maxPoints()),
                attempt.maxPoints(),
                daysLate,
                terms.penalty(daysLate),
                held ? null : Points.share(terms.adjusted(mark.score(), daysLate), attempt.maxPoints()),
                terms.counts(mark),
                held,
                held ? null : attempt.report());
    }
}
