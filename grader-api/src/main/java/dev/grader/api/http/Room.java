package dev.grader.api.http;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/**
 * Bounds the bytes of large bodies that are in memory at once, so that a crowd of them waits and does not exhaust the heap.
 * One user gets at most half, and so cannot keep the rest waiting.
 */
final class Room {
    /** Room that has been taken, and how long other users' bodies kept it waiting. */
    record Lease(Duration waited, Runnable release) {}

    private final int half;
    private final Duration patience;
    private final Semaphore all;

    /** A share lasts for as long as a request holds it or waits for it. */
    private final LoadingCache<String, Semaphore> shares;

    Room(int bytes, Duration patience) {
        this.patience = patience;
        half = bytes / 2;
        all = new Semaphore(bytes, true);
        shares = Caffeine.newBuilder().weakValues().build(user -> new Semaphore(bytes / 2, true));
    }

    /** Waits for room, or refuses with a 503. A body that is larger than a user's share takes all of that. */
    Lease take(String user, long bytes) {
        int size = (int) Math.min(bytes, half);
        Semaphore share = shares.get(user);
        acquire(share, size);
        long start = System.nanoTime();
        try {
            acquire(all, size);
        } catch (Problem busy) {
            share.release(size);
            throw busy;
        }
        return new Lease(Duration.ofNanos(System.nanoTime() - start), () -> {
            all.release(size);
            share.release(size);
        });
    }

    private void acquire(Semaphore room, int size) {
        try {
            if (room.tryAcquire(size, patience.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        var busy = new Problem(
                HttpStatus.SERVICE_UNAVAILABLE,
                "Too many large requests are under way. Nothing was stored; send this again soon.");
        busy.getHeaders().set(HttpHeaders.RETRY_AFTER, "10");
        throw busy;
    }
}
