package dev.grader.api.infrastructure.database;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/**
 * Bounds every wait on a pooled connection, on both of its ends. If a server vanishes without closing its connections, as
 * in a failover, the service gives up on them. If the service vanishes, the server releases its locks.
 */
@Component
record DatabaseTimeouts(Environment settings) implements BeanPostProcessor {
    /** The socket waits a little longer than the server does, so that a slow statement fails without losing its connection. */
    private static final int SOCKET_MARGIN_SECONDS = 2;

    /**
     * Sets up each new connection. A 2xx means on disk, even on a server that by default answers before it has flushed.
     * Sequential scans are off because a prepared statement keeps its plan: one that was chosen for a table of ten rows
     * would still be used when a deadline has made it ten thousand. JIT would take a plan that needs one for a costly plan.
     */
    private static final String SESSION = """
            SELECT set_config('statement_timeout', '%1$ds', false),
                set_config('idle_in_transaction_session_timeout', '%1$ds', false),
                set_config('enable_seqscan', 'off', false), set_config('jit', 'off', false),
                CASE WHEN current_setting('synchronous_commit') = 'off'
                    THEN set_config('synchronous_commit', 'on', false) END""";

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof HikariDataSource pool) {
            int seconds = settings.getRequiredProperty("grader.database-timeout-seconds", Integer.class);
            if (seconds < 1) {
                throw new IllegalArgumentException("GRADER_DATABASE_TIMEOUT_SECONDS must be a positive number");
            }
            pool.addDataSourceProperty("socketTimeout", String.valueOf(seconds + SOCKET_MARGIN_SECONDS));
            pool.setConnectionInitSql(SESSION.formatted(seconds));
        }
        return bean;
    }
}
