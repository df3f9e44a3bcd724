package dev.grader.core.internal.report;

import dev.grader.core.Verdict;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a submission comes to.
 *
 * @param verdict the verdict
 * @param score from 0 to 1
 * @param conclusion what the derivation concludes, cut short if it is long; null if it could not be read
 * @param steps its steps, holes included
 * @param remarks the findings that are listed
 * @param truncated whether there are more
 * @param tally how an interpreter did on its suite; null for any other submission
 */
public record Assessment(
        Verdict verdict,
        double score,
        @Nullable String conclusion,
        int steps,
        List<Remark> remarks,
        boolean truncated,
        @Nullable SuiteResult tally) {

    /** The most findings that a report lists. */
    public static final int LISTED = 200;

    public Assessment(
            Verdict verdict,
            double score,
            @Nullable String conclusion,
            int steps,
            List<Remark> remarks,
            boolean truncated) {
        this(verdict, score, conclusion, steps, remarks, truncated, null);
    }

    public Assessment with(@Nullable SuiteResult counted) {
        return new Assessment(verdict, score, conclusion, steps, remarks, truncated, counted);
    }

    public Assessment withScore(double other) {
        return new Assessment(verdict, other, conclusion, steps, remarks, truncated, tally);
    }

    public static Assessment unreadable(InputException exception, SourceText source) {
        return new Assessment(
                Verdict.UNREADABLE,
                0,
                null,
                0,
                List.of(Remark.of(Explanation.of(exception), null, exception.offset(), source)),
                false);
    }
}
