package dev.grader.api.infrastructure.http;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.EstimationProbe;
import java.time.Duration;

/** So many of something for each key in a period, all of which may be spent at once. Each instance counts its own. */
public final class RateLimiter {
    private static final int MAX_KEYS = 200_000;

    private final String what;
    private final LoadingCache<String, Bucket> buckets;

    /** @param what names what is counted, in the plural, for the refusal */
    public RateLimiter(String what, long count, Duration period) {
        this.what = what;
        buckets = Caffeine.newBuilder()
                .maximumSize(MAX_KEYS)
                .expireAfterAccess(period)
                .build(key -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(count).refillGreedy(count, period))
                        .build());
    }

    /** Spends one, or refuses with a 429. */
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
