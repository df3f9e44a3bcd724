package dev.grader.api.grading;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.grader.core.Exercise;
import dev.grader.core.Internals;
import dev.grader.core.Report;
import dev.grader.core.Semantics;
import dev.grader.core.Task;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Grades, and bounds how much is graded at once. It loads no system from a path, so no request can make it open a file. */
@Component
public final class Engine {
    private static final Duration LONGEST_GIVING_WAY = Duration.ofSeconds(2);

    /** Bounded by what is bundled: an unknown name throws, and is not kept. */
    private final Map<String, Semantics> systems = new ConcurrentHashMap<>();

    private final LoadingCache<Semantics, String> fingerprints =
            Caffeine.newBuilder().weakKeys().build(Semantics::fingerprint);

    /** Grading more at once than the cores can work on would only multiply the memory that large submissions take. */
    private final Semaphore turns = new Semaphore(2 * Runtime.getRuntime().availableProcessors(), true);

    /** A student's program may take many seconds, so programs wait in a line of their own. */
    private final Semaphore programTurns = new Semaphore(Runtime.getRuntime().availableProcessors(), true);

    /** However many jobs run, they leave half of the cores to requests. */
    private final Semaphore backgroundTurns =
            new Semaphore(Math.max(Runtime.getRuntime().availableProcessors() / 2, 1), true);

    /** The requests that are being graded or are waiting to be. */
    private final AtomicInteger live = new AtomicInteger();

    /** The release that is grading, to be kept beside its results. */
    public String version() {
        return Objects.requireNonNullElse(Semantics.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The same as the system's own, which digests its text each time. */
    public String fingerprint(Semantics system) {
        return fingerprints.get(system);
    }

    public Semantics system(String name) {
        return systems.computeIfAbsent(name, Semantics::bundled);
    }

    /** A system among rule files' texts, which {@code own} gives by name, or else a bundled one. */
    public Semantics system(String name, Function<String, Optional<String>> own) {
        return own.apply(name).isPresent() ? Internals.system(name, own) : system(name);
    }

    public Exercise exercise(String name, byte[] source, Function<String, Optional<String>> own) {
        return Internals.exercise(name, source, system -> system(system, own), own);
    }

    public Report check(Semantics system, byte[] submission, @Nullable String goal) {
        return inTurn(() -> system.check(submission, goal));
    }

    public Report grade(Exercise exercise, Task task, byte[] submission) {
        return inTurn(exercise.runsPrograms() ? programTurns : turns, () -> task.grade(submission));
    }

    /** Does other work of the engine's, such as solving an exercise, under the same bound. */
    public <T> T inTurn(Supplier<T> grading) {
        return inTurn(turns, grading);
    }

    /** Takes no turn from a request, and first waits for a moment when there is none, but not for ever. */
    public <T> T inBackground(Supplier<T> grading) {
        backgroundTurns.acquireUninterruptibly();
        try {
            long deadline = System.nanoTime() + LONGEST_GIVING_WAY.toNanos();
            while (live.get() > 0 && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
            return grading.get();
        } finally {
            backgroundTurns.release();
        }
    }

    private <T> T inTurn(Semaphore line, Supplier<T> grading) {
        live.incrementAndGet();
        line.acquireUninterruptibly();
        try {
            return grading.get();
        } finally {
            line.release();
            live.decrementAndGet();
        }
    }
}
