package dev.grader.api.ledger;

import dev.grader.api.infrastructure.database.ColumnValues;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The deadlines and limits that an assignment sets for all its exercises.
 *
 * @param latePenalty the percent of a score that is lost for each calendar day begun after the due time
 * @param lateDays how many days late an attempt may be and still count
 * @param attempts how many readable attempts a student has for each exercise; null for no limit
 * @param latest whether the latest attempt counts, rather than the best
 * @param holdScores whether students see no score or feedback until the due time
 * @param showAnswers whether students see the model answers once it is too late for an attempt to count
 * @param keepsEarlyAttempts whether attempts from before {@code opens} count, as they did in an earlier release
 */
public record Policy(
        @Nullable Instant opens,
        @Nullable Instant due,
        BigDecimal latePenalty,
        int lateDays,
        @Nullable Integer attempts,
        boolean latest,
        boolean holdScores,
        boolean showAnswers,
        boolean keepsEarlyAttempts) {
    /** The policy of an exercise that is in no assignment. */
    public static final Policy NONE = new Policy(null, null, BigDecimal.ZERO, 0, null, false, false, false, false);

    public boolean isOpen(Instant now) {
        return opens == null || !opens.isAfter(now);
    }

    /** Returns whether an attempt at this time came before the opening, and so neither counts nor uses up the limit. */
    boolean ignores(Instant at) {
        return !isOpen(at) && !keepsEarlyAttempts;
    }

    /** Reads an assignment's columns. They may all be null, from an outer join. */
    public static Policy read(ResultSet row) throws SQLException {
        BigDecimal latePenalty = row.getBigDecimal("late_penalty");
        return latePenalty == null
                ? NONE
                : new Policy(
                        ColumnValues.optionalInstant(row, "opens_at"),
                        ColumnValues.optionalInstant(row, "due_at"),
                        latePenalty,
                        row.getInt("late_days"),
                        row.getObject("attempts", Integer.class),
                        row.getBoolean("latest"),
                        row.getBoolean("hold_scores"),
                        row.getBoolean("show_answers"),
                        row.getBoolean("keeps_early_attempts"));
    }
}
