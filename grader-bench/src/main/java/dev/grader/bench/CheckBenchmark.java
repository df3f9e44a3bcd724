package dev.grader.bench;

import dev.grader.core.Report;
import dev.grader.core.Semantics;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Measures reading and checking one tree from its bytes: homework, and deep and wide trees at two sizes. */
@Fork(
        value = 1,
        jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+UseSerialGC"})
public class CheckBenchmark extends WarmBenchmark {
    @Param({"homework-imp", "homework-ml", "deep-1x", "deep-10x", "wide-1x", "wide-10x"})
    public String tree = "";

    private Semantics semantics = Semantics.bundled("calc");
    private byte[] text = {};

    @Setup
    public void derive() {
        String goal = switch (tree) {
            case "homework-imp" -> SampleTrees.sum(23) + " => ?";
            case "homework-ml" ->
                "|- let rec sum = fun f -> fun n -> if n < 1 then 0 else f n + sum f (n - 1) in"
                        + " sum (fun x -> x * x) 11 evalto ?";
            case "deep-1x" -> SampleTrees.sum(2_000) + " => ?";
            case "deep-10x" -> SampleTrees.sum(20_000) + " => ?";
            case "wide-1x" -> SampleTrees.nested(45) + " => ?";
            default -> SampleTrees.nested(145) + " => ?";
        };
        semantics = Semantics.bundled(tree.equals("homework-ml") ? "copl/EvalML3" : "imp");
        text = SampleTrees.derive(semantics.name(), goal);
        System.out.println(SampleTrees.valid(semantics, text).steps() + " steps, " + text.length + " bytes");
    }

    @Benchmark
    public Report check() {
        return SampleTrees.valid(semantics, text);
    }
}
