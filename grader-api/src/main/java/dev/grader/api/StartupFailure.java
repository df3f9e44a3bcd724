package dev.grader.api;

import dev.grader.api.infrastructure.database.DataFolderException;
import java.net.BindException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.Set;
import org.flywaydb.core.api.CoreErrorCode;
import org.flywaydb.core.api.FlywayException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.core.NestedExceptionUtils;

/** Turns the chain of exceptions from a failed start into one line for whoever runs the service. */
final class StartupFailure {
    /** The SQL states for a missing privilege, and for having no schema in which to create tables. */
    private static final Set<String> LACKS_RIGHTS = Set.of("42501", "3F000");

    private StartupFailure() {}

    static String explain(Throwable failure) {
        return withoutSecrets(reason(failure)).strip().replaceAll("\\s*\\R\\s*", " ");
    }

    /** Drops the parts of any JDBC URL in the text that may hold a password. */
    static String withoutSecrets(String text) {
        return text.replaceAll("(://)[^\\s/]*@", "$1").replaceAll("(://[^\\s?]*)\\?\\S*", "$1");
    }

    private static String reason(Throwable failure) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof DataFolderException) {
                return message(cause);
            }
            if (cause instanceof PortInUseException inUse) {
                return "port " + inUse.getPort() + " is in use; choose another with --port";
            }
            if (cause instanceof BindException) {
                return "cannot listen on that address (" + message(cause) + "); check --host and --port";
            }
            if (cause instanceof SQLException sql) {
                String host = root instanceof UnknownHostException ? " Unknown host " + message(root) : "";
                String advice = LACKS_RIGHTS.contains(String.valueOf(sql.getSQLState()))
                        ? "; the grader's role must own the database (ALTER DATABASE ... OWNER TO ...) and the tables in it"
                        : "";
                return "cannot use the database: " + message(cause).replaceFirst("\\s*Position: [0-9]+", "") + host
                        + advice;
            }
            if (cause instanceof FlywayException flyway
                    && flyway.getErrorCode() == CoreErrorCode.NON_EMPTY_SCHEMA_WITHOUT_SCHEMA_HISTORY_TABLE) {
                return "cannot use the database: it has tables that are not the grader's; give the grader a database of its own";
            }
            if (cause instanceof org.springframework.boot.context.properties.bind.BindException setting) {
                ConfigurationProperty given = setting.getProperty();
                String value = given == null ? "" : " '" + given.getValue() + "'";
                return "cannot use the setting " + setting.getName() + value + ": " + message(root);
            }
        }
        return (root instanceof FlywayException ? "cannot bring the database up to date: " : "cannot start: ")
                + message(root);
    }

    private static String message(Throwable failure) {
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }
}
