package dev.grader.api.auth.access;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who asked for a change, for the audit trail.
 *
 * @param token the API token that they used, which someone else may have issued and may hold; null for a browser's session
 */
public record Actor(String user, @Nullable UUID token) {
    /** Reads the user from the given column, and the token from {@code token_id}. */
    public static Actor read(ResultSet row, String userColumn) throws SQLException {
        return new Actor(row.getString(userColumn), row.getObject("token_id", UUID.class));
    }
}
