package dev.grader.api.infrastructure.http;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.EstimationProbe;
import java.time.Duration;

/**
 * A token bucket per key: {@code count} events per period, which may all come in one burst. Each instance of the
 * service counts separately.
 */
public final class RateLimiter {
    private static final int MAX_KEYS = 200_000;

    private final String what;
    private final LoadingCache<String, Bucket> buckets;

    /** @param what a plural noun for what is counted, for the error message */
    public RateLimiter(String what, long count, Duration period) {
        this.what = what;
        buckets = Caffeine.newBuilder()
                .maximumSize(MAX_KEYS)
                .expireAfterAccess(period)
                .build(key -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(count).refillGreedy(count, period))
                        .build());
    }

    /** Counts one event, or throws a 429 if the limit is reached. */
    public void consume(String key) {
        Bucket bucket = buckets.get(key);
        if (!bucket.tryConsume(1)) {
            EstimationProbe probe = bucket.estimateAbilityToConsume(1);
            throw ProblemException.tooMany(what, Duration.ofNanos(probe.getNanosToWaitForRefill()));
        }
    }

    public void refund(String key) {
        buckets.get(key).addTokens(1);
    }
}
