package dev.grader.api.infrastructure.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The URL and credentials of a PostgreSQL database. */
public record DatabaseAddress(
        String url, @Nullable String user, @Nullable String password) {
    private static final Duration LOGIN_TIMEOUT = Duration.ofSeconds(30);

    /** One statement of a migration or a restore may go through every attempt that is stored. */
    private static final Duration LONG_STATEMENT_TIMEOUT = Duration.ofHours(1);

    /** Returns a source of connections that are not pooled, for migrations, backups and restores. */
    DataSource forLongWork() {
        var timeouts = new Properties();
        timeouts.setProperty("loginTimeout", String.valueOf(LOGIN_TIMEOUT.toSeconds()));
        timeouts.setProperty("socketTimeout", String.valueOf(LONG_STATEMENT_TIMEOUT.toSeconds()));
        var source = new DriverManagerDataSource(url, timeouts);
        source.setUsername(user);
        source.setPassword(password);
        return source;
    }

    Connection connect() throws SQLException {
        return forLongWork().getConnection();
    }

    @Override
    public String toString() {
        return "a database";
    }
}
