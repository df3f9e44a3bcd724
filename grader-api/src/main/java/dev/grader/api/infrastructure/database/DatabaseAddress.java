package dev.grader.api.infrastructure.database;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The URL and credentials of a PostgreSQL database. */
public record DatabaseAddress(
        String url, @Nullable String user, @Nullable String password) {
    Connection connect() throws SQLException {
        return DriverManager.getConnection(url, user, password);
    }

    @Override
    public String toString() {
        return "a database";
    }
}
