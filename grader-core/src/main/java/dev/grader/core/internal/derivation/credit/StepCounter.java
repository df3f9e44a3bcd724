package dev.grader.core.internal.derivation.credit;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.Query;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts the steps that contribute to a tree's root. A step that is cited twice earns twice, but is wrong only once.
 */
final class StepCounter {
    /** A step that its parent's rule asks for. */
    private static final class CountedStep {
        final Step step;
        List<CountedStep> above = List.of();
        int waiting;
        double uses;

        CountedStep(Step step) {
            this.step = step;
        }
    }

    private final Set<Step> refused;
    private final Set<Step> badlyPresented;
    private final JudgmentSubjects subjects;
    private final @Nullable ReductionPath path;
    private final List<CountedStep> steps = new ArrayList<>();
    private final List<Step> surplus = new ArrayList<>();
    private int gaps;
    private double penalty;
    private double unwritten;

    StepCounter(
            Step root,
            Set<Step> refused,
            Set<Step> badlyPresented,
            PremiseAlignment alignment,
            JudgmentSubjects subjects,
            @Nullable ReductionPath path) {
        this.refused = refused;
        this.badlyPresented = badlyPresented;
        this.subjects = subjects;
        this.path = path;
        Map<Step, CountedStep> shared = new HashMap<>();
        steps.add(new CountedStep(root));
        for (int i = 0; i < steps.size(); i++) {
            CountedStep counted = steps.get(i);
            List<Step> asked = asked(counted.step, alignment);
            counted.above = asked.isEmpty() ? List.of() : new ArrayList<>(asked.size());
            for (Step premise : asked) {
                CountedStep above = premise.isShared()
                        ? shared.computeIfAbsent(premise, CountedStep::new)
                        : new CountedStep(premise);
                if (above.waiting++ == 0) {
                    steps.add(above);
                }
                counted.above.add(above);
            }
        }
        countUses();
    }

    private List<Step> asked(Step step, PremiseAlignment alignment) {
        if (step.kind() == Step.Kind.HOLE) {
            gaps++;
            penalty++;
            unwritten += subjects.of(step.judgment()).size() - 1;
            return List.of();
        }
        boolean isWrong = refused.contains(step);
        penalty += isWrong ? 1 : badlyPresented.contains(step) ? 0.5 : 0;
        if (path != null && path.joins(step)) {
            return path.followed(step);
        }
        if (!isWrong) {
            return step.above(false);
        }
        PremiseAlignment.Alignment fit = alignment.of(step);
        gaps += fit.lacking();
        unwritten += fit.lacking();
        step.above(false).stream()
                .filter(premise -> !fit.asked().contains(premise))
                .forEach(surplus::add);
        return fit.asked();
    }

    private void countUses() {
        steps.get(0).uses = 1;
        Deque<CountedStep> ready = new ArrayDeque<>(List.of(steps.get(0)));
        while (!ready.isEmpty()) {
            CountedStep counted = ready.pop();
            for (CountedStep above : counted.above) {
                above.uses = Math.min(above.uses + counted.uses, RequiredSteps.MAX_COUNT);
                if (--above.waiting == 0) {
                    ready.push(above);
                }
            }
        }
    }

    /** Whether no hole is left, and no step lacks a premise. */
    boolean isFinished() {
        return gaps == 0;
    }

    /** The minimum number of steps that holes and mistakes cost. */
    double penalty() {
        return penalty;
    }

    /** The size that the tree would have if it were finished, guessed from the terms in its holes. */
    double estimatedSize() {
        double size = unwritten;
        for (CountedStep counted : steps) {
            size += isPadding(counted.step) ? 0 : counted.uses;
        }
        return size;
    }

    /** Counts the correct steps, whatever their subjects. */
    double countCorrect() {
        double right = 0;
        for (CountedStep counted : steps) {
            right += credit(counted.step, counted.uses);
        }
        return right;
    }

    /** Counts the correct steps whose subjects the goal requires, each at most as often as it is required. */
    double countRequired(RequiredSteps required) {
        double met = 0;
        for (CountedStep counted : steps) {
            double credit = credit(counted.step, counted.uses);
            met += credit > 0 ? required.claim(counted.step.judgment(), credit) : 0;
        }
        return met;
    }

    /**
     * Counts correct, required steps that are attached in the wrong place, as when a level is skipped. Each counts
     * once.
     */
    double misplaced(RequiredSteps required) {
        Set<Query> done = new HashSet<>();
        for (CountedStep counted : surplus.isEmpty() ? List.<CountedStep>of() : steps) {
            if (counted.step.kind() != Step.Kind.HOLE) {
                done.add(subjects.inputsKey(counted.step.judgment()));
            }
        }
        double met = 0;
        Set<Step> seen = new HashSet<>();
        Deque<Step> pending = new ArrayDeque<>(surplus);
        while (!pending.isEmpty()) {
            Step step = pending.pop();
            // The premises of a step that is not required serve only that step, so they are not visited.
            if (seen.add(step) && required.contains(step.judgment())) {
                double credit = credit(step, 1);
                met += credit > 0 && done.add(subjects.inputsKey(step.judgment()))
                        ? required.claim(step.judgment(), credit)
                        : 0;
                pending.addAll(step.above(false));
            }
        }
        return met;
    }

    private double credit(Step step, double uses) {
        if (step.kind() == Step.Kind.HOLE || isPadding(step)) {
            return 0;
        }
        return uses - (refused.contains(step) ? 1 : badlyPresented.contains(step) ? 0.5 : 0);
    }

    /** Whether the step makes no progress, such as one with its own conclusion as a premise. */
    private boolean isPadding(Step step) {
        if (path != null && path.joins(step)) {
            return !path.advances(step);
        }
        for (int i = 0; i < step.width(); i++) {
            if (step.above(i).judgment() == step.judgment()) {
                return true;
            }
        }
        return false;
    }
}
