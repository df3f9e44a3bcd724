package dev.grader.api.grade;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A student's attempts at one exercise, summed up. The order in which they are added makes no difference.
 *
 * @param used how many were readable
 * @param counting the one that counts, if any came in time
 */
public record Tally(int used, @Nullable Mark counting) {
    static final Tally EMPTY = new Tally(0, null);

    public static Tally of(List<Mark> marks, Terms terms) {
        Tally tally = EMPTY;
        for (Mark mark : marks) {
            tally = tally.with(mark, terms);
        }
        return tally;
    }

    Tally with(Mark mark, Terms terms) {
        boolean counts = terms.counts(mark) && (counting == null || merit(terms).compare(mark, counting) > 0);
        return new Tally(used + (mark.readable() ? 1 : 0), counts ? mark : counting);
    }

    /** What cannot be read displaces nothing. Of equally good attempts the first counts. */
    private static Comparator<Mark> merit(Terms terms) {
        Comparator<Mark> byTime = Comparator.comparing(Mark::at)
                .thenComparing(mark -> mark.attempt().toString());
        Comparator<Mark> readable = Comparator.comparing(Mark::readable);
        return terms.policy().latest()
                ? readable.thenComparing(byTime)
                : readable.thenComparing(mark -> mark.adjusted(terms)).thenComparing(byTime.reversed());
    }
}
