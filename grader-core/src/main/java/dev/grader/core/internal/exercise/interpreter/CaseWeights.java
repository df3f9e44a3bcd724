package dev.grader.core.internal.exercise.interpreter;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What each case of a suite is worth. A case counts for the rarest rule that it uses, and every rule counts the same,
 * however many cases it happens to have. The stuck cases count as one more rule, and so do those with long integers.
 */
final class CaseWeights {
    /** What is left of a rule's worth once it is wrong at all: a mistake that few cases show is still a mistake. */
    private static final double WHEN_WRONG = 0.75;

    private final Map<String, BitSet> groups = new TreeMap<>();

    CaseWeights(List<TestCase> items) {
        Map<String, Integer> uses = new HashMap<>();
        items.forEach(testCase -> testCase.rules.forEach(rule -> uses.merge(rule, 1, Integer::sum)));
        for (int i = 0; i < items.size(); i++) {
            groups.computeIfAbsent(group(items.get(i), uses), name -> new BitSet())
                    .set(i);
        }
    }

    /** From 0 to 1. A case that neither passed nor failed has no outcome, and costs only itself. */
    double earned(BitSet passed, BitSet failed) {
        return groups.values().stream()
                .mapToDouble(cases -> (cases.intersects(failed) ? WHEN_WRONG : 1)
                        * cases.stream().filter(passed::get).count()
                        / cases.cardinality())
                .average()
                .orElse(0);
    }

    private static String group(TestCase testCase, Map<String, Integer> uses) {
        if (testCase.known.bits() >= Integer.SIZE) {
            return " long";
        }
        return testCase.known.isStuck()
                ? " stuck"
                : testCase.rules.stream()
                        .min(Comparator.comparing(rule -> uses.getOrDefault(rule, 0)))
                        .orElse("");
    }
}
