package dev.grader.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.FutureTask;

/** Tells work that has to wait from work that does not, without a clock. */
public final class ThreadProbe {
    private ThreadProbe() {}

    /** Whether the work is seen to wait before it ends. It goes on in the background if so. */
    public static boolean waits(Runnable work) {
        return waits(work, Set.of(Thread.State.WAITING, Thread.State.TIMED_WAITING));
    }

    /** The same, for a wait that only another thread can end. */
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
