package dev.grader.bench;

import static java.util.Objects.requireNonNull;

import dev.grader.core.Exercise;
import dev.grader.core.Task;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Measures generating a new student's variant, for each bundled exercise that has variants. */
@BenchmarkMode(Mode.SampleTime)
@Warmup(iterations = 6, time = 1)
public class VariantBenchmark extends WarmBenchmark {
    @Param({
        "04-your-own-expression",
        "11-numbers-and-booleans",
        "19-step-by-step",
        "26-your-own-loop",
        "31-run-the-clock"
    })
    public String name = "";

    private @Nullable Exercise exercise;
    private int students;

    @Setup
    public void load() {
        exercise = Exercise.load(Path.of("exercises/course", name + ".yaml"));
    }

    @Benchmark
    public Task draw() {
        return requireNonNull(exercise).task("s" + students++);
    }
}
