package dev.grader.core.internal.exercise.interpreter;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Weights the test cases so that every rule counts equally, however many cases use it. Each case belongs to the group
 * of the rarest rule that it uses. Stuck cases form one more group, and so do cases with long integers.
 *
 * <p>In a language with few outcomes, one answer is right for many cases. The scale is then bent so that giving that
 * answer to every case earns {@link #MOST_FOR_A_CONSTANT}.
 */
final class CaseWeights {
    /** A group with any failure earns at most this fraction, so that a mistake that few cases reveal still costs. */
    private static final double FAILING_GROUP_FACTOR = 0.75;

    private static final double MOST_FOR_A_CONSTANT = 0.15;

    /** The cases for which the best constant answer is right. */
    final BitSet bestConstant;

    private final double constantShare;
    private final Map<String, BitSet> groups = new TreeMap<>();

    CaseWeights(List<TestCase> testCases) {
        Map<String, Integer> uses = new HashMap<>();
        testCases.forEach(testCase -> testCase.rules.forEach(rule -> uses.merge(rule, 1, Integer::sum)));
        for (int i = 0; i < testCases.size(); i++) {
            groups.computeIfAbsent(group(testCases.get(i), uses), name -> new BitSet())
                    .set(i);
        }
        Map<Integer, BitSet> byOutcome = new LinkedHashMap<>();
        for (int i = 0; i < testCases.size(); i++) {
            for (int outcome : testCases.get(i).acceptedHashes) {
                byOutcome.computeIfAbsent(outcome, hash -> new BitSet()).set(i);
            }
        }
        bestConstant = byOutcome.values().stream()
                .max(Comparator.comparingDouble(right -> share(right, others(right, testCases.size()))))
                .orElseGet(BitSet::new);
        constantShare = share(bestConstant, others(bestConstant, testCases.size()));
    }

    /**
     * Returns the score from 0 to 1. A case in neither set has no reply, and does not make its group count as failing.
     */
    double earned(BitSet passed, BitSet failed) {
        double share = share(passed, failed);
        if (constantShare <= MOST_FOR_A_CONSTANT || constantShare == 1) {
            return share;
        }
        return share <= constantShare
                ? MOST_FOR_A_CONSTANT * (share / constantShare)
                : 1 - (1 - MOST_FOR_A_CONSTANT) * (1 - share) / (1 - constantShare);
    }

    /** Returns the cases that are not among these. */
    static BitSet others(BitSet cases, int count) {
        BitSet others = (BitSet) cases.clone();
        others.flip(0, count);
        return others;
    }

    private double share(BitSet passed, BitSet failed) {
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
