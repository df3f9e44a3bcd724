package dev.grader.api.ledger;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A summary of one student's attempts at one exercise. It does not depend on the order in which they are added.
 *
 * @param used the number of readable attempts
 * @param counting the attempt that determines the grade, or null if none came in time
 */
public record AttemptSummary(int used, @Nullable AttemptScore counting) {
    static final AttemptSummary EMPTY = new AttemptSummary(0, null);

    public static AttemptSummary of(List<AttemptScore> scores, EffectivePolicy effectivePolicy) {
        AttemptSummary summary = EMPTY;
        for (AttemptScore attemptScore : scores) {
            summary = summary.with(attemptScore, effectivePolicy);
        }
        return summary;
    }

    AttemptSummary with(AttemptScore attemptScore, EffectivePolicy effectivePolicy) {
        boolean counts = effectivePolicy.counts(attemptScore)
                && (counting == null || preference(effectivePolicy).compare(attemptScore, counting) > 0);
        return new AttemptSummary(used + (attemptScore.readable() ? 1 : 0), counts ? attemptScore : counting);
    }

    /**
     * Orders attempts so that the greatest counts. A readable one beats an unreadable one; of equal scores the earliest
     * wins.
     */
    private static Comparator<AttemptScore> preference(EffectivePolicy effectivePolicy) {
        Comparator<AttemptScore> byTime = Comparator.comparing(AttemptScore::at)
                .thenComparing(attemptScore -> attemptScore.attempt().toString());
        Comparator<AttemptScore> readable = Comparator.comparing(AttemptScore::readable);
        return effectivePolicy.policy().latest()
                ? readable.thenComparing(byTime)
                : readable.thenComparing(attemptScore -> attemptScore.adjusted(effectivePolicy))
                        .thenComparing(byTime.reversed());
    }
}
