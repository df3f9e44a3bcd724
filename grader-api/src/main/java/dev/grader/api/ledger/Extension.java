package dev.grader.api.ledger;

import dev.grader.api.infrastructure.database.ColumnValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One student's exceptions to an assignment's policy.
 *
 * @param due their own due time, which applies only while it is later than the assignment's
 */
public record Extension(@Nullable Instant due, int extraAttempts, boolean excused) {
    public static final Extension NONE = new Extension(null, 0, false);

    /**
     * Reads an extension's columns, with its time as {@code extended_to}. They may all be null, from an outer join.
     */
    public static Extension read(ResultSet row) throws SQLException {
        return new Extension(
                ColumnValues.optionalInstant(row, "extended_to"),
                row.getInt("extra_attempts"),
                row.getBoolean("excused"));
    }
}
