package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.ProofTree;
import dev.grader.core.Report;
import dev.grader.core.Semantics;
import dev.grader.core.Verdict;
import java.io.ByteArrayOutputStream;

/** The derivations that are measured, made by the solver so that none has to be stored. */
final class SampleTrees {
    private SampleTrees() {}

    /** The CoPL book's Fibonacci exercise, for this argument. */
    static String fibonacci(int n) {
        return "|- let rec fib = fun n -> if n < 3 then 1 else fib (n - 1) + fib (n - 2) in fib " + n + " evalto ?";
    }

    /**
     * An imp loop that sums the numbers below this one, in 13 steps per iteration. All judgments of its tree are
     * distinct.
     */
    static String sum(int iterations) {
        return "<while i < " + iterations + " do s := s + i; i := i + 1 od, {i := 0, s := 0}>";
    }

    /** Two nested imp loops of this many iterations each, which give a tree that is shallow for its size. */
    static String nested(int iterations) {
        return "<while i < " + iterations + " do j := 0; while j < " + iterations
                + " do s := s + j; j := j + 1 od; i := i + 1 od," + " {i := 0, j := 0, s := 0}>";
    }

    static byte[] derive(String system, String goal, ProofTree.Format format) {
        ProofTree tree = Semantics.bundled(system).derive(goal).tree().orElseThrow();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        tree.inAscii().write(format, text -> out.writeBytes(text.getBytes(UTF_8)));
        return out.toByteArray();
    }

    /** Derives the goal, in the text format. */
    static byte[] derive(String system, String goal) {
        return derive(system, goal, ProofTree.Format.TEXT);
    }

    /** Checks a tree, and throws unless it is valid, since timing a refusal would be meaningless. */
    static Report valid(Semantics semantics, byte[] tree) {
        Report report = semantics.check(tree);
        if (report.verdict() != Verdict.VALID) {
            throw new IllegalStateException(report.toJson());
        }
        return report;
    }
}
