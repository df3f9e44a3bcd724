package dev.grader.bench;

import dev.grader.core.Semantics;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import dev.grader.core.internal.text.TermText;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;

/** Measures rule applications per second on an imp loop. Only those in the derivation count, not failed attempts. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx256m", "-XX:+UseSerialGC"})
public class EvalBenchmark extends WarmBenchmark {
    private static final int ITERATIONS = 2_000;
    private static final int APPLICATIONS = 13 * ITERATIONS + 4;

    private final Solver solver =
            new Solver(SystemLoader.named("imp", RuleFileResolver.bundled()), Solver.DEFAULT_APPLICATIONS);
    private final Node program = solver.newContext().parser().program(TermText.of(SampleTrees.sum(ITERATIONS)));

    @Setup
    public void count() {
        byte[] tree = SampleTrees.derive("imp", SampleTrees.sum(ITERATIONS) + " => ?");
        int steps = SampleTrees.valid(Semantics.bundled("imp"), tree).steps();
        if (steps != APPLICATIONS) {
            throw new IllegalStateException("The loop has " + steps + " steps, not " + APPLICATIONS);
        }
    }

    @Benchmark
    @OperationsPerInvocation(APPLICATIONS)
    public Outcome ruleApplications() {
        return solver.evaluate(program);
    }
}
