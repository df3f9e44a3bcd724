package dev.grader.api.infrastructure.concurrency;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Limits how much is graded at once, according to the cores and the heap. Each grading takes a slot, which stands for
 * the memory that a small submission can need. A large submission first waits for the extra memory that it needs. All
 * the semaphores are fair, so work starts in the order of arrival.
 */
final class GradingLimiter {
    private static final Duration MAX_JOB_DELAY = Duration.ofSeconds(2);

    /**
     * The memory that a hostile submission can use before its budget stops it: this base, plus an amount per MiB of
     * input.
     */
    private static final int BASE_MEMORY_MIB = 160;

    private static final int MEMORY_PER_MIB = 128;

    /** Submissions up to this size need only a slot, and never queue for extra memory. */
    private static final int MAX_SMALL_BYTES = 64 << 10;

    private final Semaphore slots;

    /** A student's program runs in its own process and may take many seconds, so programs have separate slots. */
    private final Semaphore programSlots;

    /** Background jobs get at most half of the cores and slots, which leaves the rest to requests. */
    private final Semaphore jobSlots;

    /** The part of the heap, in MiB, that is not reserved for slots. */
    private final int spareMib;

    /** A large submission takes at least this much spare memory, so that large ones cannot occupy every slot. */
    private final int minLargeMib;

    private final Semaphore largeMemory;

    /** The number of requests that are being graded or are waiting to be. */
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

    /** Runs a request's work on an input of this size. */
    <T> T forRequest(long bytes, Supplier<T> work) {
        return asRequest(() -> withSlot(bytes, work));
    }

    <T> T forProgram(Supplier<T> work) {
        return asRequest(() -> withPermits(programSlots, 1, work));
    }

    /** Runs a job's work on an input of this size. It first waits, for a limited time, until no request is active. */
    <T> T forJob(long bytes, Supplier<T> work) {
        return afterRequests(() -> withSlot(bytes, work));
    }

    <T> T forProgramInJob(Supplier<T> work) {
        return afterRequests(work);
    }

    /** Runs the work in a slot. Work that could need more than all the spare memory takes all of it. */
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
