package dev.grader.api.ledger;

import dev.grader.api.infrastructure.database.ColumnValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is different for one student in an assignment.
 *
 * @param due their own due time; it holds only while it is later than everyone's
 */
public record Extension(@Nullable Instant due, int extraAttempts, boolean excused) {
    public static final Extension NONE = new Extension(null, 0, false);

    /** From an extension's columns, with its time as {@code extended_to}. They may be the empty side of a join. */
    public static Extension read(ResultSet row) throws SQLException {
        return new Extension(
                ColumnValues.optionalInstant(row, "extended_to"),
                row.getInt("extra_attempts"),
                row.getBoolean("excused"));
    }
}
