package dev.grader.api.infrastructure.concurrency;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Bounds how much is graded at once, by the cores and by the heap. Each line is served in the order of arrival. Work takes
 * a turn, which stands for the memory that a small submission can need; large work first waits for the rest of its memory.
 */
final class GradingLimiter {
    private static final Duration MAX_JOB_DELAY = Duration.ofSeconds(2);

    /** About the MiB that a hostile submission takes before its budget ends it, and how many more for each MiB that it has. */
    private static final int BASE_MEMORY_MIB = 160;

    private static final int MEMORY_PER_MIB = 128;

    /** Work on no more bytes than this never waits in the line of large work. */
    private static final int MAX_SMALL_BYTES = 64 << 10;

    private final Semaphore slots;

    /** A student's program may take many seconds, and runs in a process of its own, so programs have their own line. */
    private final Semaphore programSlots;

    /** However many jobs run, they leave half of the cores and of the turns to requests. */
    private final Semaphore jobSlots;

    /** The MiB of the heap that the turns leave. */
    private final int spareMib;

    /** Large work takes at least this much of what is spare, so that it cannot fill every turn. */
    private final int minLargeMib;

    private final Semaphore largeMemory;

    /** The requests that are being graded or are waiting to be. */
    private final AtomicInteger activeRequests = new AtomicInteger();

    GradingLimiter(int cores, long heapBytes) {
        int heap = (int) (heapBytes >> 20) * 3 / 4;
        int count = Math.max(Math.min(2 * cores, heap / 2 / BASE_MEMORY_MIB), 2);
        slots = new Semaphore(count, true);
        programSlots = new Semaphore(cores, true);
        jobSlots = new Semaphore(Math.max(Math.min(cores, count) / 2, 1), true);
        spareMib = Math.max(heap - count * BASE_MEMORY_MIB, 1);
        minLargeMib = spareMib / count + 1;
        largeMemory = new Semaphore(spareMib, true);
    }

    /** Work on so many bytes. */
    <T> T forRequest(long bytes, Supplier<T> work) {
        return asRequest(() -> withSlot(bytes, work));
    }

    <T> T forProgram(Supplier<T> work) {
        return asRequest(() -> withPermits(programSlots, 1, work));
    }

    /** Work on so many bytes, which first waits for a moment when there is no request, but not for ever. */
    <T> T forJob(long bytes, Supplier<T> work) {
        return afterRequests(() -> withSlot(bytes, work));
    }

    <T> T forProgramInJob(Supplier<T> work) {
        return afterRequests(work);
    }

    /** What could need more than is spare takes all of that. */
    private <T> T withSlot(long bytes, Supplier<T> work) {
        Supplier<T> inSlot = () -> withPermits(slots, 1, work);
        long needed = Math.max((MEMORY_PER_MIB * bytes) >> 20, minLargeMib);
        return bytes <= MAX_SMALL_BYTES
                ? inSlot.get()
                : withPermits(largeMemory, (int) Math.min(needed, spareMib), inSlot);
    }

    private <T> T afterRequests(Supplier<T> work) {
        return withPermits(jobSlots, 1, () -> {
            long deadline = System.nanoTime() + MAX_JOB_DELAY.toNanos();
            while (activeRequests.get() > 0 && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
            return work.get();
        });
    }

    private <T> T asRequest(Supplier<T> work) {
        activeRequests.incrementAndGet();
        try {
            return work.get();
        } finally {
            activeRequests.decrementAndGet();
        }
    }

    private static <T> T withPermits(Semaphore semaphore, int permits, Supplier<T> work) {
        semaphore.acquireUninterruptibly(permits);
        try {
            return work.get();
        } finally {
            semaphore.release(permits);
        }
    }
}
