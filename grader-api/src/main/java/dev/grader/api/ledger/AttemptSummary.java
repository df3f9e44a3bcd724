package dev.grader.api.ledger;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A student's attempts at one exercise, summed up. The order in which they are added makes no difference.
 *
 * @param used how many were readable
 * @param counting the one that counts, if any came in time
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

    /** What cannot be read displaces nothing. Of equally good attempts the first counts. */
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
