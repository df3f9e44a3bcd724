package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.Suspect;
import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the likely mistakes behind a student's failing cases. The best explanation is a mutant that gives the same
 * wrong answers. Failing that, it is a feature that the failing cases share and the passing ones lack.
 */
final class FaultLocalizer {
    private static final int MAX_SUSPECTS = 3;
    /** A mutant is a suspect only if the student gave at least this fraction of its wrong answers. */
    private static final double AGREEMENT = 0.7;

    private static final String SCATTERED = "Most programs fail, and no one rule explains it. Check that the outcomes"
            + " are for this very suite, one for each program and in its order.";

    private static final String ONLY_STUCK =
            "The programs that fail are the stuck ones: where no rule applies, print `stuck` and go on.";
    private static final int[] WIDTHS = {64, 54, 32};

    final List<Suspect> suspects = new ArrayList<>();
    /** The mutant behind the first suspect, or null. */
    @Nullable
    Mutant firstMutant;
    /** The failing cases that the first suspect explains. */
    final BitSet explainedByFirst = new BitSet();

    private final List<TestCase> testCases;
    private final List<Mutant> mutants;
    private final int officialRuleCount;
    private final int[][] mistakes;
    private final int[] replyHashes;
    private final BitSet passed;
    private final BitSet unexplained;

    FaultLocalizer(SharedGradingState shared, List<TestCase> testCases, Reply[] replies, BitSet passed, BitSet failed) {
        this.testCases = testCases;
        this.passed = passed;
        mutants = shared.mutants.get();
        officialRuleCount = shared.oracle.system().allRules().size();
        mistakes = testCases.stream()
                .map(testCase -> testCase.mutantReplyHashes.get())
                .toArray(int[][]::new);
        replyHashes = Arrays.stream(replies).mapToInt(Reply::hash).toArray();
        unexplained = (BitSet) failed.clone();
        int all = unexplained.cardinality();
        // Stop when few failures are left: they are more often a side effect of the first mistake than a new one.
        while (suspects.size() < MAX_SUSPECTS && 8 * unexplained.cardinality() > all) {
            if (!byWidth() && !byMutant()) {
                if (suspects.isEmpty() && 2 * all > 3 * passed.cardinality()) {
                    addSuspect(new Suspect(Optional.empty(), SCATTERED), (BitSet) unexplained.clone());
                } else {
                    byFeatures();
                }
                break;
            }
        }
    }

    private boolean byWidth() {
        for (int width : WIDTHS) {
            BitSet wide = where(testCase -> testCase.reference.bits() >= width);
            int failing = count(wide, unexplained);
            if (failing == unexplained.cardinality() && (failing > 1 || count(wide, passed) == 0)) {
                String limit = width == WIDTHS[1] ? "the 53 bits of a floating-point number" : width + " bits";
                String explanation =
                        "Programs fail where integers pass " + limit + ", and integers are unbounded here.";
                addSuspect(new Suspect(Optional.empty(), explanation), wide);
                return true;
            }
        }
        return false;
    }

    private boolean byMutant() {
        // If all stuck programs fail, reject a mutant that matches only a few of them by chance.
        BitSet stuck = where(testCase -> testCase.reference.isStuck());
        int parts = count(stuck, unexplained) == unexplained.cardinality() && !stuck.intersects(passed) ? 1 : 4;
        int best = -1;
        double max = 0;
        for (int v = 0; v < mutants.size(); v++) {
            int same = 0;
            int other = 0;
            int refuted = 0;
            for (int i = 0; i < testCases.size(); i++) {
                if (mistakes[i][v] != 0) {
                    same += unexplained.get(i) && mistakes[i][v] == replyHashes[i] ? 1 : 0;
                    other += unexplained.get(i) && mistakes[i][v] != replyHashes[i] ? 1 : 0;
                    refuted += passed.get(i) ? 1 : 0;
                }
            }
            // A declared misconception comes first in the list, and so wins a tie.
            double merit = same - 2.0 * refuted - other / 4.0;
            // A mutant that deletes a rule is ruled out by any passing case that needs the rule.
            boolean possible =
                    refuted == 0 || mutants.get(v).system().allRules().size() >= officialRuleCount;
            if (possible
                    && merit > max
                    && same >= AGREEMENT * (same + other + 2 * refuted)
                    && parts * same >= unexplained.cardinality()) {
                max = merit;
                best = v;
            }
        }
        if (best >= 0) {
            int chosen = best;
            Mutant mutant = mutants.get(best);
            firstMutant = suspects.isEmpty() ? mutant : firstMutant;
            BitSet explained = new BitSet();
            unexplained.stream().filter(i -> mistakes[i][chosen] != 0).forEach(explained::set);
            addSuspect(new Suspect(Optional.of(mutant.rule()), mutant.explanation()), explained);
        }
        return best >= 0;
    }

    /** Ranks the features of the cases by the Ochiai coefficient, which measures how well each predicts failure. */
    private void byFeatures() {
        Map<Suspect, BitSet> features = new LinkedHashMap<>();
        for (int i = 0; i < testCases.size(); i++) {
            for (Suspect feature : features(testCases.get(i))) {
                features.computeIfAbsent(feature, key -> new BitSet()).set(i);
            }
        }
        Map.Entry<Suspect, BitSet> best = null;
        for (Map.Entry<Suspect, BitSet> feature : features.entrySet()) {
            best = best == null || ochiai(feature.getValue()) > ochiai(best.getValue()) ? feature : best;
        }
        // A mutant that fails on the same cases, even with different answers, still points to its rule.
        for (int v = 0; v < mutants.size() && best != null; v++) {
            int index = v;
            BitSet wrong = where(testCase -> testCase.mutantReplyHashes.get()[index] != 0);
            best = ochiai(wrong) > ochiai(best.getValue())
                    ? Map.entry(ruleSuspect(mutants.get(v).rule()), wrong)
                    : best;
        }
        if (best != null && best.getValue().intersects(unexplained)) {
            addSuspect(best.getKey(), best.getValue());
        }
    }

    private static List<Suspect> features(TestCase testCase) {
        List<Suspect> features = new ArrayList<>();
        String stuckRule = testCase.stuckRule;
        if (stuckRule != null) {
            String why = " does not apply, the program is stuck, and your interpreter must say so.";
            features.add(new Suspect(Optional.of(stuckRule), "Where " + stuckRule + why));
        }
        if (testCase.reference.isStuck()) {
            features.add(new Suspect(Optional.empty(), ONLY_STUCK));
        }
        testCase.rules.forEach(rule -> features.add(ruleSuspect(rule)));
        return features;
    }

    private static Suspect ruleSuspect(String rule) {
        return new Suspect(
                Optional.of(rule),
                "What sets the programs that fail apart from those that pass is their use of " + rule + ".");
    }

    private double ochiai(BitSet cases) {
        int failing = count(cases, unexplained);
        return failing == 0
                ? 0
                : failing / Math.sqrt((double) unexplained.cardinality() * (failing + count(cases, passed)));
    }

    private void addSuspect(Suspect suspect, BitSet cases) {
        if (suspects.isEmpty()) {
            explainedByFirst.or(cases);
            explainedByFirst.and(unexplained);
        }
        if (suspects.stream().noneMatch(earlier -> earlier.explanation().equals(suspect.explanation()))) {
            suspects.add(suspect);
        }
        unexplained.andNot(cases);
    }

    private BitSet where(Predicate<TestCase> test) {
        BitSet cases = new BitSet();
        IntStream.range(0, testCases.size())
                .filter(i -> test.test(testCases.get(i)))
                .forEach(cases::set);
        return cases;
    }

    private static int count(BitSet these, BitSet among) {
        BitSet both = (BitSet) these.clone();
        both.and(among);
        return both.cardinality();
    }
}
