package dev.grader.api.grading;

import static dev.grader.api.Waiting.blocks;
import static dev.grader.api.Waiting.waits;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Eventually;
import java.util.List;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private static final int LARGE = 4 << 20;

    private final Turns turns = new Turns(8, 1L << 30);
    private final Runnable small = () -> turns.forRequest(1_000, () -> "graded");
    private final Runnable large = () -> turns.forRequest(LARGE, () -> "graded");

    @Test
    void backgroundWorkWaitsOnlyWhileARequestIsGraded() {
        Runnable job = () -> turns.forJob(0, () -> "graded");

        assertThat(waits(job)).isFalse();
        assertThat(turns.forRequest(0, () -> waits(job))).isTrue();
        // The job that waited has the one place for jobs until it ends.
        Eventually.holds(() -> !waits(job));
    }

    @Test
    void theLargestSubmissionsTakeTheHeapInTurnAndSmallOnesPassThem() {
        assertThat(turns.forRequest(1_000, () -> waits(small))).isFalse();
        assertThat(waits(() -> turns.forRequest(256 << 20, () -> "graded"))).isFalse();
        assertThat(turns.forRequest(LARGE, () -> List.of(waits(large), waits(small))))
                .containsExactly(true, false);
    }

    @Test
    void largeWorkLeavesATurnEvenWhereMoreOfItWouldFit() {
        Runnable second = () -> turns.forRequest(100_000, () -> "graded");

        assertThat(turns.forRequest(100_000, () -> List.of(waits(second), waits(small))))
                .containsExactly(true, false);
    }

    @Test
    void aJobsMemoryCountsToo() {
        assertThat(turns.forJob(LARGE, () -> List.of(blocks(large), blocks(small))))
                .containsExactly(true, false);
    }

    @Test
    void aSmallHeapHasFewerTurnsThanALargeOne() {
        var ample = new Turns(8, 8L << 30);
        Runnable third = () -> ample.forRequest(0, () -> "graded");

        assertThat(turns.forRequest(0, () -> turns.forRequest(0, () -> waits(small))))
                .isTrue();
        assertThat(ample.forRequest(0, () -> ample.forRequest(0, () -> waits(third))))
                .isFalse();
    }
}
