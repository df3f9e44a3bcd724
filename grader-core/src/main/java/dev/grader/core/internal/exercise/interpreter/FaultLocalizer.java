package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.Suspect;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the likely mistakes behind a student's failing cases. The best explanation is a faulty rule or parser that gives
 * the same wrong answers. Failing that, it is a feature that the failing cases share and the passing ones lack.
 */
final class FaultLocalizer {
    private static final int MAX_SUSPECTS = 3;
    /** A mutant is a suspect only if the student gave at least this fraction of its wrong answers. */
    private static final double AGREEMENT = 0.7;
    /** A feature that some passing case has too counts for this much, beside one that none has. */
    private static final double INCONCLUSIVE = 0.8;
    /** It counts for less where the failures are crashes, since a parser that rejects a form does so every time. */
    private static final double INCONCLUSIVE_FOR_CRASHES = 0.35;
    /** Where most programs fail, a feature must predict failure at least this well. */
    private static final double DECISIVE = 0.81;

    private static final String SCATTERED = "Most programs fail, and no one rule explains it.";
    private static final String CHECK_ORDER =
            " Check that the outcomes are for this very suite, one for each program and in its order.";
    private static final int[] WIDTHS = {64, 54, 32};

    final List<Suspect> suspects = new ArrayList<>();
    /** The failing cases that the first suspect explains. */
    final BitSet explainedByFirst = new BitSet();
    /** The faulty rule or parser behind the first suspect, or null. */
    Hypotheses.@Nullable Faulty firstFaulty;
    /** Whether the first suspect is about a program. */
    Predicate<TestCase> firstFits = testCase -> true;

    private final Hypotheses hypotheses;
    private final List<TestCase> testCases;
    private final Reply[] replies;
    private final int[] replyHashes;
    private final BitSet passed;
    private final BitSet unexplained;
    private final int example;

    /** {@code example} is the index of the case that the student is shown, which the first suspect must fit; or -1. */
    FaultLocalizer(
            SharedGradingState shared,
            Hypotheses hypotheses,
            Reply[] replies,
            BitSet passed,
            BitSet failed,
            int example) {
        this.hypotheses = hypotheses;
        this.replies = replies;
        this.passed = passed;
        this.example = example;
        testCases = hypotheses.testCases;
        replyHashes = Arrays.stream(replies).mapToInt(Reply::hash).toArray();
        unexplained = (BitSet) failed.clone();
        int all = unexplained.cardinality();
        boolean scattered = 2 * all > 3 * passed.cardinality();
        boolean conclusive = !(shared.oracle.outcomes().isTrace() && byRepeatedSteps(shared)) || !unexplained.isEmpty();
        // Stop when few failures are left: they are more often a side effect of the first mistake than a new one.
        while (conclusive && suspects.size() < MAX_SUSPECTS && 8 * unexplained.cardinality() > all) {
            conclusive = byWidth() || byMutant() || byFeature(scattered && suspects.isEmpty());
        }
        if (suspects.isEmpty() && scattered && Arrays.stream(replies).anyMatch(Reply::isOutcome)) {
            Suspect none = new Suspect(Optional.empty(), SCATTERED + (shared.commands == null ? CHECK_ORDER : ""));
            addSuspect(none, (BitSet) unexplained.clone(), firstFits);
        }
    }

    private boolean fitsExample(IntPredicate explains) {
        return example < 0 || !suspects.isEmpty() || explains.test(example);
    }

    private boolean byRepeatedSteps(SharedGradingState shared) {
        BitSet repeating = new BitSet();
        unexplained.stream()
                .filter(i -> shared.accepts(testCases.get(i), replies[i].withoutRepeats()))
                .forEach(repeating::set);
        boolean found = !repeating.isEmpty() && fitsExample(repeating::get);
        if (found) {
            addSuspect(
                    new Suspect(Optional.empty(), "Your interpreter prints some steps twice."), repeating, firstFits);
        }
        return found;
    }

    private boolean byWidth() {
        for (int width : WIDTHS) {
            Predicate<TestCase> isWide = testCase -> testCase.reference.bits() >= width;
            BitSet wide = where(i -> isWide.test(testCases.get(i)));
            int failing = count(wide, unexplained);
            if (failing == unexplained.cardinality() && (failing > 1 || count(wide, passed) == 0)) {
                String limit = width == WIDTHS[1] ? "the 53 bits of a floating-point number" : width + " bits";
                String explanation =
                        "Programs fail where integers pass " + limit + ", and integers are unbounded here.";
                addSuspect(new Suspect(Optional.empty(), explanation), wide, isWide);
                return true;
            }
        }
        return false;
    }

    private boolean byMutant() {
        // If all stuck programs fail, reject a mutant that matches only a few of them by chance.
        BitSet stuck = where(i -> testCases.get(i).reference.isStuck());
        int parts = count(stuck, unexplained) == unexplained.cardinality() && !stuck.intersects(passed) ? 1 : 4;
        Hypotheses.Faulty best = null;
        double max = 0;
        for (Hypotheses.Faulty faulty : hypotheses.faulty) {
            int[] mistakes = faulty.hashes();
            int same = 0;
            int other = 0;
            int refuted = 0;
            for (int i = 0; i < mistakes.length; i++) {
                if (mistakes[i] != 0) {
                    same += unexplained.get(i) && mistakes[i] == replyHashes[i] ? 1 : 0;
                    other += unexplained.get(i) && mistakes[i] != replyHashes[i] ? 1 : 0;
                    refuted += passed.get(i) ? 1 : 0;
                }
            }
            // A declared misconception comes first in the list, and so wins a tie.
            double merit = same - 2.0 * refuted - other / 4.0;
            if ((refuted == 0 || !faulty.deletesRule())
                    && merit > max
                    && same >= AGREEMENT * (same + other + 2 * refuted)
                    && parts * same >= unexplained.cardinality()
                    && fitsExample(i -> mistakes[i] != 0)) {
                max = merit;
                best = faulty;
            }
        }
        if (best == null) {
            return false;
        }
        Hypotheses.Faulty chosen = best;
        firstFaulty = suspects.isEmpty() ? chosen : firstFaulty;
        addSuspect(
                chosen.suspect(),
                where(i -> chosen.hashes()[i] != 0),
                testCase -> chosen.wrongReply().apply(testCase.reference) != null);
        return true;
    }

    /**
     * Ranks the features of the cases by the Ochiai coefficient, which measures how well each predicts failure. Returns
     * true if it found one that no passing case has.
     */
    private boolean byFeature(boolean mustBeDecisive) {
        Map.Entry<Suspect, BitSet> best = null;
        double max = 0;
        boolean crashes =
                2 * unexplained.stream().filter(i -> replies[i].isOutcome()).count() < unexplained.cardinality();
        double inconclusive = crashes ? INCONCLUSIVE_FOR_CRASHES : INCONCLUSIVE;
        List<Map.Entry<Suspect, BitSet>> candidates = new ArrayList<>(hypotheses.features.entrySet());
        // A mutant that fails on the same cases, even with different answers, still points to its rule.
        for (Hypotheses.Faulty faulty : hypotheses.faulty) {
            faulty.suspect()
                    .rule()
                    .ifPresent(rule -> candidates.add(
                            Map.entry(Hypotheses.ruleSuspect(rule), where(i -> faulty.hashes()[i] != 0))));
        }
        for (Map.Entry<Suspect, BitSet> feature : candidates) {
            BitSet cases = feature.getValue();
            boolean isRule = feature.getKey().rule().isPresent();
            // A rule is more use to a student than a form of syntax, and so wins a tie.
            double merit = ochiai(cases) * (cases.intersects(passed) ? inconclusive : 1) + (isRule ? 1e-9 : 0);
            // One failing case has many features, and nothing tells them apart unless it is the shrunk example.
            int least = suspects.isEmpty() ? 1 : 2;
            if (merit > max && count(cases, unexplained) >= least && !passed.isEmpty() && fitsExample(cases::get)) {
                max = merit;
                best = feature;
            }
        }
        if (best == null || (mustBeDecisive && max < DECISIVE)) {
            return false;
        }
        Suspect chosen = best.getKey();
        addSuspect(
                chosen,
                best.getValue(),
                testCase -> hypotheses.featuresOf(testCase).contains(chosen));
        return !best.getValue().intersects(passed);
    }

    private double ochiai(BitSet cases) {
        int failing = count(cases, unexplained);
        return failing == 0
                ? 0
                : failing / Math.sqrt((double) unexplained.cardinality() * (failing + count(cases, passed)));
    }

    private void addSuspect(Suspect suspect, BitSet cases, Predicate<TestCase> fits) {
        if (suspects.isEmpty()) {
            explainedByFirst.or(cases);
            explainedByFirst.and(unexplained);
            firstFits = fits;
        }
        if (suspects.stream().noneMatch(earlier -> earlier.explanation().equals(suspect.explanation()))) {
            suspects.add(suspect);
        }
        unexplained.andNot(cases);
    }

    private BitSet where(IntPredicate test) {
        BitSet cases = new BitSet();
        for (int i = 0; i < testCases.size(); i++) {
            cases.set(i, test.test(i));
        }
        return cases;
    }

    private static int count(BitSet these, BitSet among) {
        BitSet both = (BitSet) these.clone();
        both.and(among);
        return both.cardinality();
    }
}
