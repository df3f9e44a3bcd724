package dev.grader.api.grade;

import dev.grader.api.database.Columns;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An attempt, as far as it bears on a grade. */
public record Mark(UUID attempt, Instant at, @Nullable Boolean markedLate, boolean readable, double score) {
    /** From the columns {@code attempt_id, submitted_at, marked_late, readable, score}. */
    static Mark read(ResultSet row) throws SQLException {
        return new Mark(
                row.getObject("attempt_id", UUID.class),
                Columns.instant(row, "submitted_at"),
                row.getObject("marked_late", Boolean.class),
                row.getBoolean("readable"),
                row.getDouble("score"));
    }

    public int daysLate(Terms terms) {
        return terms.daysLate(at, markedLate);
    }

    BigDecimal adjusted(Terms terms) {
        return terms.adjusted(score, daysLate(terms));
    }
}
