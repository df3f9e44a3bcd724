package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.http.RateLimiter;
import java.time.Duration;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/**
 * Limits each user's requests per minute, so that a runaway script does not slow the others. Staff get a higher limit,
 * because an LMS integration sends a whole class's work as one user.
 */
@Component
final class UserRateLimit {
    private static final int STAFF_MULTIPLIER = 100;

    private final RateLimiter students;
    private final RateLimiter staff;

    UserRateLimit(Environment settings) {
        long perMinute = settings.getRequiredProperty("grader.rate-limit", Integer.class);
        if (perMinute < 1) {
            throw new IllegalArgumentException("GRADER_RATE_LIMIT must be a positive number of requests a minute");
        }
        students = new RateLimiter("requests", perMinute, Duration.ofMinutes(1));
        staff = new RateLimiter("requests", STAFF_MULTIPLIER * perMinute, Duration.ofMinutes(1));
    }

    /**
     * Counts a request, or throws a 429. Tokens limited to a course are counted separately; otherwise an instructor,
     * who can issue those, could use up a user's limit in all of their courses.
     */
    void consume(Caller caller) {
        if (!caller.administrator()) {
            (caller.isStaff() ? staff : students).consume(caller.user() + " " + caller.course());
        }
    }
}
