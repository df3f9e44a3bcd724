package dev.grader.api.infrastructure.http;

import java.time.Duration;
import java.time.Instant;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/**
 * Reports the service as not ready for a few seconds after a request has lost its database connection. Spring's own
 * check would miss that whenever it happens to get a connection that works.
 */
@Component
final class LostConnections implements HealthIndicator {
    private static final Duration REMEMBERED = Duration.ofSeconds(3);

    private volatile Instant readyAt = Instant.MIN;

    void add() {
        readyAt = Instant.now().plus(REMEMBERED);
    }

    @Override
    public Health health() {
        return (Instant.now().isBefore(readyAt) ? Health.down() : Health.up()).build();
    }
}
