package dev.grader.api.infrastructure.body;

import static dev.grader.api.Waiting.waits;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class BodyMemoryLimiterTest {
    private final BodyMemoryLimiter memoryLimiter = new BodyMemoryLimiter(100);

    @Test
    void oneUserGetsHalfAndAllOfThatForABodyThatIsLarger() {
        memoryLimiter.take("a", 1_000);

        assertThat(waits(() -> memoryLimiter.take("b", 50).run())).isFalse();
        assertThat(waits(() -> memoryLimiter.take("a", 1))).isTrue();
    }

    @Test
    void aBodyWaitsUntilThereIsRoomAndRoomIsGivenBackOnlyOnce() {
        Runnable first = memoryLimiter.take("a", 50);
        memoryLimiter.take("b", 50);
        var waiter = new FutureTask<>(() -> memoryLimiter.take("c", 50));
        assertThat(waits(waiter)).isTrue();

        first.run();
        first.run();

        assertThat(waiter).succeedsWithin(Duration.ofMinutes(1));
        assertThat(waits(() -> memoryLimiter.take("d", 1))).isTrue();
    }
}
