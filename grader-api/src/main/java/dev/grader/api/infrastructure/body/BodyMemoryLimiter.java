package dev.grader.api.infrastructure.body;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Bounds the bytes of large bodies that are in memory at once, so that a crowd of them waits and does not exhaust the heap.
 * One user gets at most half, so that some is always left for the rest.
 */
final class BodyMemoryLimiter {
    private final int maxPerUser;
    private final Semaphore total;

    /** A share lasts for as long as a request holds it or waits for it. */
    private final LoadingCache<String, Semaphore> perUser;

    BodyMemoryLimiter(int bytes) {
        maxPerUser = bytes / 2;
        total = new Semaphore(bytes, true);
        perUser = Caffeine.newBuilder().weakValues().build(user -> new Semaphore(bytes / 2, true));
    }

    /**
     * Waits for room. A body that is larger than a user's share takes all of that.
     *
     * @return what gives the room back, the first time that it is run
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
