package dev.grader.api.grading;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Bounds how much is graded at once, by the cores and by the heap. All wait in the order in which they came. */
final class Turns {
    private static final Duration LONGEST_GIVING_WAY = Duration.ofSeconds(2);

    /** About the MiB that a hostile submission takes before its budget ends it, and how many more for each MiB that it has. */
    private static final int MEMORY = 160;

    private static final int MEMORY_PER_MIB = 128;

    /** Grading more at once than the cores can work on would gain nothing. */
    private final Semaphore requests;

    /** A student's program may take many seconds, so programs wait in a line of their own. */
    private final Semaphore programs;

    /** However many jobs run, they leave half of the cores to requests. */
    private final Semaphore jobs;

    /** In MiB. */
    private final int heap;

    private final Semaphore memory;

    /** The requests that are being graded or are waiting to be. */
    private final AtomicInteger live = new AtomicInteger();

    Turns(int cores, long heapBytes) {
        requests = new Semaphore(2 * cores, true);
        programs = new Semaphore(cores, true);
        jobs = new Semaphore(Math.max(cores / 2, 1), true);
        heap = (int) (heapBytes >> 20) * 3 / 4;
        memory = new Semaphore(heap, true);
    }

    /** Work on so many bytes. What could take more than the heap has is done alone. */
    <T> T forRequest(int bytes, Supplier<T> work) {
        int needed = (int) Math.min(MEMORY + (((long) MEMORY_PER_MIB * bytes) >> 20), heap);
        return asLive(() -> holding(requests, 1, () -> holding(memory, needed, work)));
    }

    <T> T forProgram(Supplier<T> work) {
        return asLive(() -> holding(programs, 1, work));
    }

    /** Takes no turn from a request, and first waits for a moment when there is none, but not for ever. */
    <T> T forJob(Supplier<T> work) {
        return holding(jobs, 1, () -> {
            long deadline = System.nanoTime() + LONGEST_GIVING_WAY.toNanos();
            while (live.get() > 0 && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
            return work.get();
        });
    }

    private <T> T asLive(Supplier<T> work) {
        live.incrementAndGet();
        try {
            return work.get();
        } finally {
            live.decrementAndGet();
        }
    }

    private static <T> T holding(Semaphore line, int permits, Supplier<T> work) {
        line.acquireUninterruptibly(permits);
        try {
            return work.get();
        } finally {
            line.release(permits);
        }
    }
}
