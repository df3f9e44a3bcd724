package dev.grader.api.infrastructure.body;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Limits the total size of the large request bodies in memory, so that many uploads at once queue instead of exhausting
 * the heap. One user gets at most half of the total, so that some is always left for the others.
 */
final class BodyMemoryLimiter {
    private final int maxPerUser;
    private final Semaphore total;

    /** One semaphore per user. The values are weak, so one is dropped when no request holds it or waits for it. */
    private final LoadingCache<String, Semaphore> perUser;

    BodyMemoryLimiter(int bytes) {
        maxPerUser = bytes / 2;
        total = new Semaphore(bytes, true);
        perUser = Caffeine.newBuilder().weakValues().build(user -> new Semaphore(bytes / 2, true));
    }

    /**
     * Blocks until the memory is available. A body that is larger than a user's half takes that whole half.
     *
     * @return an action that releases the memory; running it again does nothing
     */
    Runnable acquire(String user, long bytes) {
        int size = (int) Math.min(bytes, maxPerUser);
        Semaphore share = perUser.get(user);
        share.acquireUninterruptibly(size);
        total.acquireUninterruptibly(size);
        var held = new AtomicBoolean(true);
        return () -> {
            if (held.getAndSet(false)) {
                total.release(size);
                share.release(size);
            }
        };
    }
}
