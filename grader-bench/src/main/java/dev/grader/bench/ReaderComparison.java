package dev.grader.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the cases of {@link ReadBenchmark} side by side. The formats alternate and are timed by thread CPU time, so
 * their ratios are reliable on a busy machine, where separate JMH forks are not comparable.
 */
public final class ReaderComparison {
    private static final List<String> FORMATS = List.of("text", "json", "numbered", "drawn", "latex", "fractions");
    private static final int ROUNDS = 60;

    private ReaderComparison() {}

    public static void main(String[] args) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        // The large trees come first, so that the small ones are read by compiled code.
        for (String tree : List.of("sum-10x", "sum-1x", "fib-10x", "fib-1x")) {
            List<ReadBenchmark> cases = new ArrayList<>();
            for (String format : FORMATS) {
                ReadBenchmark one = new ReadBenchmark();
                one.format = format;
                one.tree = tree;
                one.derive();
                cases.add(one);
            }
            long[] best = new long[cases.size()];
            Arrays.fill(best, Long.MAX_VALUE);
            for (int turn = 0; turn < ROUNDS * best.length; turn++) {
                long start = clock.getCurrentThreadCpuTime();
                cases.get(turn % best.length).read();
                best[turn % best.length] = Math.min(best[turn % best.length], clock.getCurrentThreadCpuTime() - start);
            }
            for (int i = 0; i < best.length; i++) {
                System.out.printf(
                        "%s %s: %.2f ms, %.1f times text%n",
                        tree, FORMATS.get(i), best[i] / 1e6, (double) best[i] / best[0]);
            }
        }
    }
}
