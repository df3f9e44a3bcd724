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
    private static final Duration LONGEST_GIVING_WAY = Duration.ofSeconds(2);

    /** About the MiB that a hostile submission takes before its budget ends it, and how many more for each MiB that it has. */
    private static final int MEMORY = 160;

    private static final int MEMORY_PER_MIB = 128;

    /** Work on no more bytes than this never waits in the line of large work. */
    private static final int SMALL = 64 << 10;

    private final Semaphore turns;

    /** A student's program may take many seconds, and runs in a process of its own, so programs have their own line. */
    private final Semaphore programs;

    /** However many jobs run, they leave half of the cores and of the turns to requests. */
    private final Semaphore jobs;

    /** The MiB of the heap that the turns leave. */
    private final int spare;

    /** Large work takes at least this much of what is spare, so that it cannot fill every turn. */
    private final int least;

    private final Semaphore large;

    /** The requests that are being graded or are waiting to be. */
    private final AtomicInteger live = new AtomicInteger();

    GradingLimiter(int cores, long heapBytes) {
        int heap = (int) (heapBytes >> 20) * 3 / 4;
        int count = Math.max(Math.min(2 * cores, heap / 2 / MEMORY), 2);
        turns = new Semaphore(count, true);
        programs = new Semaphore(cores, true);
        jobs = new Semaphore(Math.max(Math.min(cores, count) / 2, 1), true);
        spare = Math.max(heap - count * MEMORY, 1);
        least = spare / count + 1;
        large = new Semaphore(spare, true);
    }

    /** Work on so many bytes. */
    <T> T forRequest(long bytes, Supplier<T> work) {
        return asLive(() -> inTurn(bytes, work));
    }

    <T> T forProgram(Supplier<T> work) {
        return asLive(() -> holding(programs, 1, work));
    }

    /** Work on so many bytes, which first waits for a moment when there is no request, but not for ever. */
    <T> T forJob(long bytes, Supplier<T> work) {
        return givingWay(() -> inTurn(bytes, work));
    }

    <T> T forJobsProgram(Supplier<T> work) {
        return givingWay(work);
    }

    /** What could need more than is spare takes all of that. */
    private <T> T inTurn(long bytes, Supplier<T> work) {
        Supplier<T> turn = () -> holding(turns, 1, work);
        long needed = Math.max((MEMORY_PER_MIB * bytes) >> 20, least);
        return bytes <= SMALL ? turn.get() : holding(large, (int) Math.min(needed, spare), turn);
    }

    private <T> T givingWay(Supplier<T> work) {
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
