package dev.grader.api.infrastructure.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Set;
import org.postgresql.PGConnection;
import org.postgresql.PGStatement;

/** Checks an outside PostgreSQL before anything is stored in it, so that a wrong set-up fails at once and says why. */
final class DatabaseRequirements {
    /** The first version with gen_random_uuid built in. */
    private static final int MIN_VERSION = 13;

    /** SQL_ASCII stores any bytes, and so UTF-8 too. */
    private static final Set<String> ENCODINGS = Set.of("UTF8", "SQL_ASCII");

    /** The SQL states for a prepared statement that exists already, and for one that does not exist. */
    private static final Set<String> MISPLACED_STATEMENT = Set.of("42P05", "26000");

    private DatabaseRequirements() {}

    static void check(DatabaseAddress database) throws SQLException {
        try (Connection first = database.connect();
                Connection second = database.connect()) {
            int version = first.getMetaData().getDatabaseMajorVersion();
            if (version < MIN_VERSION) {
                throw new SQLException(
                        "it is PostgreSQL " + version + ", and the grader needs " + MIN_VERSION + " or later");
            }
            String encoding = first.unwrap(PGConnection.class).getParameterStatus("server_encoding");
            if (encoding != null && !ENCODINGS.contains(encoding)) {
                throw new SQLException(
                        "its encoding is " + encoding
                                + ", and the grader needs UTF8; create one with CREATE DATABASE ... ENCODING 'UTF8' TEMPLATE template0");
            }
            if (first.unwrap(PGConnection.class).getPrepareThreshold() != 0) {
                requireOwnPreparedStatements(first);
                requireOwnPreparedStatements(second);
            }
        }
    }

    /**
     * The driver prepares statements by name, and every connection uses the same names. If a pooler moves connections
     * between the server's sessions without their statements, a name is then missing, or taken by the other connection.
     */
    private static void requireOwnPreparedStatements(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        try (PreparedStatement statement = connection.prepareStatement("SELECT 1")) {
            statement.unwrap(PGStatement.class).setPrepareThreshold(1);
            for (int transaction = 0; transaction < 2; transaction++) {
                statement.execute();
                connection.commit();
            }
        } catch (SQLException e) {
            if (MISPLACED_STATEMENT.contains(String.valueOf(e.getSQLState()))) {
                throw new SQLException(
                        "its connection pooler does not keep prepared statements; put the pooler in session mode,"
                                + " or add prepareThreshold=0 to SPRING_DATASOURCE_URL",
                        e);
            }
            throw e;
        }
    }
}
