package dev.grader.api.infrastructure.body;

import static dev.grader.api.ThreadProbe.waits;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It takes any wait of a thread for a wait at the limiter")
class BodyMemoryLimiterTest {
    private final BodyMemoryLimiter memoryLimiter = new BodyMemoryLimiter(100);

    @Test
    void oneUserGetsHalfAndAllOfThatForABodyThatIsLarger() {
        memoryLimiter.acquire("a", 1_000);

        assertThat(waits(() -> memoryLimiter.acquire("b", 50).run())).isFalse();
        assertThat(waits(() -> memoryLimiter.acquire("a", 1))).isTrue();
    }

    @Test
    void aBodyWaitsForMemoryWhichIsReleasedOnlyOnce() {
        Runnable first = memoryLimiter.acquire("a", 50);
        memoryLimiter.acquire("b", 50);
        var waiter = new FutureTask<>(() -> memoryLimiter.acquire("c", 50));
        assertThat(waits(waiter)).isTrue();

        first.run();
        first.run();

        assertThat(waiter).succeedsWithin(Duration.ofMinutes(1));
        assertThat(waits(() -> memoryLimiter.acquire("d", 1))).isTrue();
    }
}
