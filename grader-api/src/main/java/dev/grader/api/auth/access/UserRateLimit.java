package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.http.RateLimiter;
import java.time.Duration;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Keeps one user's runaway script from slowing the rest. Staff get more, since an LMS sends a class's work as one. */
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

    /** A token for one course counts apart, or an instructor could spend a user's allowance in all their courses. */
    void consume(Caller caller) {
        if (!caller.administrator()) {
            (caller.isStaff() ? staff : students).consume(caller.user() + " " + caller.course());
        }
    }
}
