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
 * Names the likely mistakes behind a student's failing cases. A faulty variant that gives the very same wrong answers
 * is the best explanation. Failing that, it is what the failing cases have in common and the passing ones lack.
 */
final class FaultLocalizer {
    private static final int MOST = 3;
    /** The share of a variant's wrong answers that must be the student's too, for it to be named. */
    private static final double AGREEMENT = 0.7;

    private static final String SCATTERED = "Most programs fail, and no one rule explains it. Check that the outcomes"
            + " are for this very suite, one for each program and in its order.";

    private static final String ONLY_STUCK =
            "The programs that fail are the stuck ones: where no rule applies, print `stuck` and go on.";
    private static final int[] WIDTHS = {64, 54, 32};

    final List<Suspect> found = new ArrayList<>();
    /** The variant behind the first suspect, if one is. */
    @Nullable
    Mutant variant;
    /** The failing cases that the first suspect accounts for. */
    final BitSet accounted = new BitSet();

    private final List<TestCase> items;
    private final List<Mutant> variants;
    private final int officialClauses;
    private final int[][] mistakes;
    private final int[] gists;
    private final BitSet passed;
    private final BitSet open;

    FaultLocalizer(SharedGradingState shared, List<TestCase> items, Reply[] replies, BitSet passed, BitSet failed) {
        this.items = items;
        this.passed = passed;
        variants = shared.variants.get();
        officialClauses = shared.oracle.system().allRules().size();
        mistakes = items.stream().map(testCase -> testCase.mistakes.get()).toArray(int[][]::new);
        gists = Arrays.stream(replies).mapToInt(Reply::gist).toArray();
        open = (BitSet) failed.clone();
        int all = open.cardinality();
        // A few cases that are left over are more often a second effect of the first mistake than a new one.
        while (found.size() < MOST && 8 * open.cardinality() > all) {
            if (!byWidth() && !byVariant()) {
                if (found.isEmpty() && 2 * all > 3 * passed.cardinality()) {
                    name(new Suspect(Optional.empty(), SCATTERED), (BitSet) open.clone());
                } else {
                    byFeatures();
                }
                break;
            }
        }
    }

    private boolean byWidth() {
        for (int width : WIDTHS) {
            BitSet wide = where(testCase -> testCase.known.bits() >= width);
            int failing = count(wide, open);
            if (failing == open.cardinality() && (failing > 1 || count(wide, passed) == 0)) {
                String limit = width == WIDTHS[1] ? "the 53 bits of a floating-point number" : width + " bits";
                String explanation =
                        "Programs fail where integers pass " + limit + ", and integers are unbounded here.";
                name(new Suspect(Optional.empty(), explanation), wide);
                return true;
            }
        }
        return false;
    }

    private boolean byVariant() {
        // When every stuck program fails, a variant that fits a few of them by chance is not the mistake.
        BitSet stuck = where(testCase -> testCase.known.isStuck());
        int parts = count(stuck, open) == open.cardinality() && !stuck.intersects(passed) ? 1 : 4;
        int best = -1;
        double most = 0;
        for (int v = 0; v < variants.size(); v++) {
            int same = 0;
            int other = 0;
            int refuted = 0;
            for (int i = 0; i < items.size(); i++) {
                if (mistakes[i][v] != 0) {
                    same += open.get(i) && mistakes[i][v] == gists[i] ? 1 : 0;
                    other += open.get(i) && mistakes[i][v] != gists[i] ? 1 : 0;
                    refuted += passed.get(i) ? 1 : 0;
                }
            }
            // A declared misconception comes first in the list, and so wins a tie.
            double merit = same - 2.0 * refuted - other / 4.0;
            // A rule that some case passes by is not missing, however many fail without it.
            boolean possible =
                    refuted == 0 || variants.get(v).system().allRules().size() >= officialClauses;
            if (possible
                    && merit > most
                    && same >= AGREEMENT * (same + other + 2 * refuted)
                    && parts * same >= open.cardinality()) {
                most = merit;
                best = v;
            }
        }
        if (best >= 0) {
            int chosen = best;
            Mutant mutant = variants.get(best);
            variant = found.isEmpty() ? mutant : variant;
            BitSet explained = new BitSet();
            open.stream().filter(i -> mistakes[i][chosen] != 0).forEach(explained::set);
            name(new Suspect(Optional.of(mutant.rule()), mutant.explanation()), explained);
        }
        return best >= 0;
    }

    /** Ranks each feature of the cases by Ochiai's measure: how much it and failing go together. */
    private void byFeatures() {
        Map<Suspect, BitSet> features = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i++) {
            for (Suspect feature : features(items.get(i))) {
                features.computeIfAbsent(feature, key -> new BitSet()).set(i);
            }
        }
        Map.Entry<Suspect, BitSet> best = null;
        for (Map.Entry<Suspect, BitSet> feature : features.entrySet()) {
            best = best == null || ochiai(feature.getValue()) > ochiai(best.getValue()) ? feature : best;
        }
        // A variant that fails on just these cases, though with other answers, still points at its rule.
        for (int v = 0; v < variants.size() && best != null; v++) {
            int index = v;
            BitSet wrong = where(testCase -> testCase.mistakes.get()[index] != 0);
            best = ochiai(wrong) > ochiai(best.getValue())
                    ? Map.entry(about(variants.get(v).rule()), wrong)
                    : best;
        }
        if (best != null && best.getValue().intersects(open)) {
            name(best.getKey(), best.getValue());
        }
    }

    private static List<Suspect> features(TestCase testCase) {
        List<Suspect> features = new ArrayList<>();
        String stuckRule = testCase.stuckRule;
        if (stuckRule != null) {
            String why = " does not apply, the program is stuck, and your interpreter must say so.";
            features.add(new Suspect(Optional.of(stuckRule), "Where " + stuckRule + why));
        }
        if (testCase.known.isStuck()) {
            features.add(new Suspect(Optional.empty(), ONLY_STUCK));
        }
        testCase.rules.forEach(rule -> features.add(about(rule)));
        return features;
    }

    private static Suspect about(String rule) {
        return new Suspect(
                Optional.of(rule),
                "What sets the programs that fail apart from those that pass is their use of " + rule + ".");
    }

    private double ochiai(BitSet cases) {
        int failing = count(cases, open);
        return failing == 0 ? 0 : failing / Math.sqrt((double) open.cardinality() * (failing + count(cases, passed)));
    }

    private void name(Suspect suspect, BitSet cases) {
        if (found.isEmpty()) {
            accounted.or(cases);
            accounted.and(open);
        }
        if (found.stream().noneMatch(earlier -> earlier.explanation().equals(suspect.explanation()))) {
            found.add(suspect);
        }
        open.andNot(cases);
    }

    private BitSet where(Predicate<TestCase> test) {
        BitSet cases = new BitSet();
        IntStream.range(0, items.size()).filter(i -> test.test(items.get(i))).forEach(cases::set);
        return cases;
    }

    private static int count(BitSet these, BitSet among) {
        BitSet both = (BitSet) these.clone();
        both.and(among);
        return both.cardinality();
    }
}
