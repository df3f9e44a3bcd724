package dev.grader.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.FutureTask;

/** Detects whether work blocks, by watching its thread's state instead of a clock. */
public final class ThreadProbe {
    private ThreadProbe() {}

    /** Returns whether the work waits before it finishes. If it does, it continues in the background. */
    public static boolean waits(Runnable work) {
        return waits(work, Set.of(Thread.State.WAITING, Thread.State.TIMED_WAITING));
    }

    /** Like {@link #waits}, but counts only waits without a timeout. */
    public static boolean blocks(Runnable work) {
        return waits(work, Set.of(Thread.State.WAITING));
    }

    private static boolean waits(Runnable work, Set<Thread.State> states) {
        var task = new FutureTask<>(work, null);
        var worker = new Thread(task);
        worker.setDaemon(true);
        worker.start();
        while (worker.isAlive()) {
            if (states.contains(worker.getState())) {
                return true;
            }
            Thread.yield();
        }
        assertThat(task).succeedsWithin(Duration.ZERO);
        return false;
    }
}
