package dev.grader.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Waits for what happens in the background. The deadline only keeps a broken test from hanging. */
public final class Eventually {
    private Eventually() {}

    public static <T> T get(Supplier<T> look, Predicate<T> reached) {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(3));
        T seen = look.get();
        while (!reached.test(seen)) {
            assertThat(Instant.now())
                    .as("still %s", seen instanceof Response response ? response.body() : seen)
                    .isBefore(deadline);
            LockSupport.parkNanos(50_000_000);
            seen = look.get();
        }
        return seen;
    }

    public static void isTrue(BooleanSupplier condition) {
        get(condition::getAsBoolean, held -> held);
    }
}
