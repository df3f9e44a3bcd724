package dev.grader.api.ledger;

import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * An assignment's policy for one student and one exercise, with the student's extension applied.
 *
 * @param answerSeen when the student first fetched the model answer, or null
 */
public record EffectivePolicy(
        Policy policy,
        Extension extension,
        ZoneId zone,
        @Nullable Instant answerSeen) {
    private static final BigDecimal FULL_PENALTY = BigDecimal.valueOf(100);

    public @Nullable Instant due() {
        return isExtended() ? extension.due() : policy.due();
    }

    /** The last moment at which an attempt counts. */
    public @Nullable Instant closes() {
        Instant due = due();
        return due == null ? null : due.atZone(zone).plusDays(policy.lateDays()).toInstant();
    }

    public @Nullable Integer attempts() {
        Integer limit = policy.attempts();
        return limit == null ? null : limit + extension.extraAttempts();
    }

    /**
     * Returns the number of calendar days that have begun since the due time. A day on which the clocks change has 23
     * or 25 hours.
     *
     * @param markedLate the LMS's late flag for a file whose time is unknown, else null. True means one day late,
     *     unless the student has an extension.
     */
    public int daysLate(Instant at, @Nullable Boolean markedLate) {
        Instant due = due();
        if (due == null) {
            return 0;
        }
        if (markedLate != null) {
            return markedLate && !isExtended() ? 1 : 0;
        }
        if (!at.isAfter(due)) {
            return 0;
        }
        ZonedDateTime start = due.atZone(zone);
        int days = (int) Math.max(Duration.between(due, at).toDays() - 1, 1);
        while (start.plusDays(days).toInstant().isBefore(at)) {
            days++;
        }
        return days;
    }

    /**
     * Returns whether the attempt came in time, and before the student saw the model answer. A file from a zip is
     * exempt from the second test, since it was handed in at an unknown time before the upload.
     */
    public boolean counts(AttemptScore attemptScore) {
        return counts(attemptScore.daysLate(this))
                && (answerSeen == null
                        || attemptScore.markedLate() != null
                        || attemptScore.at().isBefore(answerSeen));
    }

    private boolean counts(int daysLate) {
        return daysLate <= policy.lateDays();
    }

    /** Returns the late penalty in percent. */
    public BigDecimal penalty(int daysLate) {
        return Points.rounded(
                counts(daysLate)
                        ? policy.latePenalty()
                                .multiply(BigDecimal.valueOf(daysLate))
                                .min(FULL_PENALTY)
                        : FULL_PENALTY);
    }

    /** Returns the score, as a fraction, after the late penalty. */
    public BigDecimal adjusted(double score, int daysLate) {
        return BigDecimal.valueOf(score)
                .multiply(FULL_PENALTY.subtract(penalty(daysLate)))
                .movePointLeft(2);
    }

    /** Returns until when the student's scores are held back, or null if they are not held back now. */
    public @Nullable Instant scoresHeldUntil(Instant now) {
        Instant due = due();
        return policy.holdScores() && due != null && !now.isAfter(due) ? due : null;
    }

    /** Returns whether the student's scores must be hidden from this viewer. Staff always see them. */
    public boolean hidesScoresFrom(CourseAccess viewer, Instant now) {
        return scoresHeldUntil(now) != null && !viewer.may(Permission.SEE_ANSWERS);
    }

    public boolean showsAnswers(Instant now) {
        return policy.showAnswers() && isClosed(now);
    }

    /**
     * Returns whether checking outside an attempt must be refused, as it would bypass the attempt limit or held scores.
     */
    public boolean restrictsChecking(Instant now) {
        return scoresHeldUntil(now) != null || (policy.attempts() != null && !isClosed(now));
    }

    private boolean isClosed(Instant now) {
        Instant closes = closes();
        return closes != null && now.isAfter(closes);
    }

    private boolean isExtended() {
        Instant own = extension.due();
        Instant common = policy.due();
        return own != null && common != null && own.isAfter(common);
    }
}
