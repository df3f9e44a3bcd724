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

/** The service's way to the library, in turns. It loads no system from a path, so no request can make it open a file. */
@Component
public final class GradingService {

    /** Bounded by what is bundled: an unknown name throws, and is not kept. */
    private final Map<String, Semantics> systems = new ConcurrentHashMap<>();

    private final LoadingCache<Semantics, String> fingerprints =
            Caffeine.newBuilder().weakKeys().build(Semantics::fingerprint);

    private final GradingLimiter limiter = new GradingLimiter(
            Runtime.getRuntime().availableProcessors(), Runtime.getRuntime().maxMemory());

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
        return runLimited(submission, () -> system.check(submission, goal));
    }

    public Report grade(Exercise exercise, Task task, byte[] submission) {
        Supplier<Report> grading = () -> task.grade(submission);
        return exercise.runsPrograms() ? limiter.forProgram(grading) : runLimited(submission, grading);
    }

    /** Does other work of the engine's, such as solving an exercise, under the same bound. */
    public <T> T runLimited(Supplier<T> grading) {
        return limiter.forRequest(0, grading);
    }

    /** The same for work on a submission, which takes more memory the larger that is. */
    public <T> T runLimited(byte[] submission, Supplier<T> grading) {
        return limiter.forRequest(submission.length, grading);
    }

    /** Grades a submission of at most so many bytes, and gives way to requests. */
    public <T> T runInBackground(Exercise exercise, long bytes, Supplier<T> grading) {
        return exercise.runsPrograms() ? limiter.forProgramInJob(grading) : limiter.forJob(bytes, grading);
    }
}
