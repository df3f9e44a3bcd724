package dev.grader.api.ledger;

import dev.grader.api.infrastructure.database.ColumnValues;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The parts of an attempt that affect a grade. */
public record AttemptScore(
        UUID attempt, Instant at, @Nullable Boolean markedLate, boolean readable, double score) {
    /** Reads the columns {@code attempt_id, submitted_at, marked_late, readable, score}. */
    static AttemptScore read(ResultSet row) throws SQLException {
        return new AttemptScore(
                row.getObject("attempt_id", UUID.class),
                ColumnValues.instant(row, "submitted_at"),
                row.getObject("marked_late", Boolean.class),
                row.getBoolean("readable"),
                row.getDouble("score"));
    }

    public int daysLate(EffectivePolicy effectivePolicy) {
        return effectivePolicy.daysLate(at, markedLate);
    }

    BigDecimal adjusted(EffectivePolicy effectivePolicy) {
        return effectivePolicy.adjusted(score, daysLate(effectivePolicy));
    }
}
