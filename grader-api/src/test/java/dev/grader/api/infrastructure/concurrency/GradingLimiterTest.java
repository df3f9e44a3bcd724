package dev.grader.api.infrastructure.concurrency;

import static dev.grader.api.ThreadProbe.blocks;
import static dev.grader.api.ThreadProbe.waits;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Eventually;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It takes any wait of a thread for a wait at the limiter")
class GradingLimiterTest {
    private static final int LARGE = 4 << 20;

    private final GradingLimiter limiter = new GradingLimiter(8, 1L << 30);
    private final Runnable small = () -> limiter.forRequest(1_000, () -> "graded");
    private final Runnable large = () -> limiter.forRequest(LARGE, () -> "graded");

    @Test
    void backgroundWorkWaitsOnlyWhileARequestIsGraded() {
        Runnable job = () -> limiter.forJob(0, () -> "graded");

        assertThat(waits(job)).isFalse();
        assertThat(limiter.forRequest(0, () -> waits(job))).isTrue();
        // The job that waited holds the only job slot until it ends.
        Eventually.isTrue(() -> !waits(job));
    }

    @Test
    void theLargestSubmissionsQueueForMemoryAndSmallOnesOvertakeThem() {
        assertThat(limiter.forRequest(1_000, () -> waits(small))).isFalse();
        assertThat(waits(() -> limiter.forRequest(256 << 20, () -> "graded"))).isFalse();
        assertThat(limiter.forRequest(LARGE, () -> List.of(waits(large), waits(small))))
                .containsExactly(true, false);
    }

    @Test
    void largeWorkLeavesASlotFreeEvenWhereMoreOfItWouldFit() {
        Runnable second = () -> limiter.forRequest(100_000, () -> "graded");

        assertThat(limiter.forRequest(100_000, () -> List.of(waits(second), waits(small))))
                .containsExactly(true, false);
    }

    @Test
    void aJobsMemoryCountsToo() {
        assertThat(limiter.forJob(LARGE, () -> List.of(blocks(large), blocks(small))))
                .containsExactly(true, false);
    }

    @Test
    void aSmallHeapHasFewerSlotsThanALargeOne() {
        var ample = new GradingLimiter(8, 8L << 30);
        Runnable third = () -> ample.forRequest(0, () -> "graded");

        assertThat(limiter.forRequest(0, () -> limiter.forRequest(0, () -> waits(small))))
                .isTrue();
        assertThat(ample.forRequest(0, () -> ample.forRequest(0, () -> waits(third))))
                .isFalse();
    }
}
