package dev.grader.api.infrastructure.concurrency;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.grader.core.Exercise;
import dev.grader.core.Internals;
import dev.grader.core.Report;
import dev.grader.core.Semantics;
import dev.grader.core.Task;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The service's gateway to the grading library, which runs all work under the {@link GradingLimiter}. It never loads a
 * rule system from a path, so no request can make it open a file.
 */
@Component
public final class GradingService {

    /** A cache of the bundled systems. It is bounded, because an unknown name throws and is not stored. */
    private final Map<String, Semantics> systems = new ConcurrentHashMap<>();

    private final LoadingCache<Semantics, String> fingerprints =
            Caffeine.newBuilder().weakKeys().build(Semantics::fingerprint);

    private final GradingLimiter limiter = new GradingLimiter(
            Runtime.getRuntime().availableProcessors(), Runtime.getRuntime().maxMemory());

    /** Returns the release of the library, which is stored with each result. */
    public String version() {
        return Objects.requireNonNullElse(Semantics.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Returns {@link Semantics#fingerprint}, cached because computing it hashes the system's whole text. */
    public String fingerprint(Semantics system) {
        return fingerprints.get(system);
    }

    public Semantics system(String name) {
        return systems.computeIfAbsent(name, Semantics::bundled);
    }

    /** Loads a system from the rule files that {@code own} looks up by name, or else returns the bundled one. */
    public Semantics system(String name, Function<String, Optional<String>> own) {
        return own.apply(name).isPresent() ? Internals.system(name, own) : system(name);
    }

    public Exercise exercise(
            String name, byte[] source, Function<String, Optional<String>> own, Map<String, String> files) {
        return Internals.exercise(name, source, system -> system(system, own), own, files);
    }

    public Report check(Semantics system, byte[] submission, @Nullable String goal) {
        return runLimited(submission, () -> system.check(submission, goal));
    }

    public Report grade(Exercise exercise, Task task, byte[] submission) {
        Supplier<Report> grading = () -> task.grade(submission);
        return exercise.runsPrograms() ? limiter.forProgram(grading) : runLimited(submission, grading);
    }

    /** Runs other engine work, such as solving an exercise, under the same concurrency limit as grading. */
    public <T> T runLimited(Supplier<T> grading) {
        return limiter.forRequest(0, grading);
    }

    /** Runs work on a submission under the concurrency limit, reserving memory according to its size. */
    public <T> T runLimited(byte[] submission, Supplier<T> grading) {
        return limiter.forRequest(submission.length, grading);
    }

    /** Runs a background job's grading of a submission of at most this size. Requests have priority over it. */
    public <T> T runInBackground(Exercise exercise, long bytes, Supplier<T> grading) {
        return exercise.runsPrograms() ? limiter.forProgramInJob(grading) : limiter.forJob(bytes, grading);
    }
}
