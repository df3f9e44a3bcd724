package dev.grader.core.internal.exercise.interpreter;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Weights the test cases so that every rule counts equally, however many cases use it. Each case belongs to the group
 * of the rarest rule that it uses. Stuck cases form one more group, and so do cases with long integers.
 */
final class CaseWeights {
    /** A group with any failure earns at most this fraction, so that a mistake that few cases reveal still costs. */
    private static final double FAILING_GROUP_FACTOR = 0.75;

    private final Map<String, BitSet> groups = new TreeMap<>();

    CaseWeights(List<TestCase> testCases) {
        Map<String, Integer> uses = new HashMap<>();
        testCases.forEach(testCase -> testCase.rules.forEach(rule -> uses.merge(rule, 1, Integer::sum)));
        for (int i = 0; i < testCases.size(); i++) {
            groups.computeIfAbsent(group(testCases.get(i), uses), name -> new BitSet())
                    .set(i);
        }
    }

    /**
     * Returns the score from 0 to 1. A case in neither set has no reply, and does not make its group count as failing.
     */
    double earned(BitSet passed, BitSet failed) {
        return groups.values().stream()
                .mapToDouble(cases -> (cases.intersects(failed) ? FAILING_GROUP_FACTOR : 1)
                        * cases.stream().filter(passed::get).count()
                        / cases.cardinality())
                .average()
                .orElse(0);
    }

    private static String group(TestCase testCase, Map<String, Integer> uses) {
        if (testCase.reference.bits() >= Integer.SIZE) {
            return " long";
        }
        return testCase.reference.isStuck()
                ? " stuck"
                : testCase.rules.stream()
                        .min(Comparator.comparing(rule -> uses.getOrDefault(rule, 0)))
                        .orElse("");
    }
}
