package dev.grader.api.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private final Turns turns = new Turns(8, 1L << 30);

    @Test
    void backgroundWorkWaitsOnlyWhileARequestIsGraded() {
        Runnable job = () -> turns.forJob(() -> "graded");

        assertThat(waits(job)).isFalse();
        assertThat(turns.forRequest(0, () -> waits(job))).isTrue();
        assertThat(waits(job)).isFalse();
    }

    @Test
    void smallSubmissionsShareTheHeapAndTheLargestTakeItInTurn() {
        Runnable small = () -> turns.forRequest(1_000, () -> "graded");
        Runnable large = () -> turns.forRequest(4 << 20, () -> "graded");

        assertThat(turns.forRequest(1_000, () -> waits(small))).isFalse();
        assertThat(waits(() -> turns.forRequest(256 << 20, () -> "graded"))).isFalse();
        assertThat(turns.forRequest(4 << 20, () -> waits(large))).isTrue();
    }

    /** Whether the work is seen to wait before it ends. */
    private static boolean waits(Runnable work) {
        var worker = new Thread(work);
        worker.start();
        while (worker.isAlive()) {
            if (Set.of(Thread.State.WAITING, Thread.State.TIMED_WAITING).contains(worker.getState())) {
                return true;
            }
            Thread.yield();
        }
        return false;
    }
}
