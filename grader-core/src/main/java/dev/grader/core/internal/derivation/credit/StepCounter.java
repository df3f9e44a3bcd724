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

/** Counts the steps of a tree that lead to its root. A step that is cited twice is done twice, but wrong only once. */
final class StepCounter {
    /** A step that the one below it asks for. */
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
    private final @Nullable ReductionPath run;
    private final List<CountedStep> visits = new ArrayList<>();
    private final List<Step> surplus = new ArrayList<>();
    private int gaps;
    private double penalty;
    private double unwritten;

    StepCounter(
            Step root,
            Set<Step> refused,
            Set<Step> careless,
            PremiseAlignment alignment,
            JudgmentSubjects subjects,
            @Nullable ReductionPath run) {
        this.refused = refused;
        this.badlyPresented = careless;
        this.subjects = subjects;
        this.run = run;
        Map<Step, CountedStep> shared = new HashMap<>();
        visits.add(new CountedStep(root));
        for (int i = 0; i < visits.size(); i++) {
            CountedStep visit = visits.get(i);
            List<Step> asked = asked(visit.step, alignment);
            visit.above = asked.isEmpty() ? List.of() : new ArrayList<>(asked.size());
            for (Step premise : asked) {
                CountedStep above = premise.isShared()
                        ? shared.computeIfAbsent(premise, CountedStep::new)
                        : new CountedStep(premise);
                if (above.waiting++ == 0) {
                    visits.add(above);
                }
                visit.above.add(above);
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
        boolean isFaulty = refused.contains(step);
        penalty += isFaulty ? 1 : badlyPresented.contains(step) ? 0.5 : 0;
        if (run != null && run.joins(step)) {
            return run.followed(step);
        }
        if (!isFaulty) {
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
        visits.get(0).uses = 1;
        Deque<CountedStep> ready = new ArrayDeque<>(List.of(visits.get(0)));
        while (!ready.isEmpty()) {
            CountedStep visit = ready.pop();
            for (CountedStep above : visit.above) {
                above.uses = Math.min(above.uses + visit.uses, RequiredSteps.MOST);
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

    /** The least that the holes and the faulty steps cost. */
    double penalty() {
        return penalty;
    }

    /** The size that the tree would have if it were finished, guessed from the terms in its holes. */
    double estimatedSize() {
        double extent = unwritten;
        for (CountedStep visit : visits) {
            extent += isIdle(visit.step) ? 0 : visit.uses;
        }
        return extent;
    }

    /** The right steps, whatever they are about. */
    double countCorrect() {
        double right = 0;
        for (CountedStep visit : visits) {
            right += worth(visit.step, visit.uses);
        }
        return right;
    }

    /** The right steps about terms that the goal needs, as often as it needs them. */
    double countRequired(RequiredSteps required) {
        double met = 0;
        for (CountedStep visit : visits) {
            double worth = worth(visit.step, visit.uses);
            met += worth > 0 ? required.claim(visit.step.judgment(), worth) : 0;
        }
        return met;
    }

    /** The right steps that are needed but stand in the wrong place, as when a level is skipped. No repeat counts. */
    double misplaced(RequiredSteps required) {
        Set<Query> done = new HashSet<>();
        for (CountedStep visit : surplus.isEmpty() ? List.<CountedStep>of() : visits) {
            if (visit.step.kind() != Step.Kind.HOLE) {
                done.add(subjects.inputsKey(visit.step.judgment()));
            }
        }
        double met = 0;
        Set<Step> seen = new HashSet<>();
        Deque<Step> pending = new ArrayDeque<>(surplus);
        while (!pending.isEmpty()) {
            Step step = pending.pop();
            // What stands above a step that is not needed is there for that step's sake, and not for the goal's.
            if (seen.add(step) && required.contains(step.judgment())) {
                double worth = worth(step, 1);
                met += worth > 0 && done.add(subjects.inputsKey(step.judgment()))
                        ? required.claim(step.judgment(), worth)
                        : 0;
                pending.addAll(step.above(false));
            }
        }
        return met;
    }

    private double worth(Step step, double uses) {
        if (step.kind() == Step.Kind.HOLE || isIdle(step)) {
            return 0;
        }
        return uses - (refused.contains(step) ? 1 : badlyPresented.contains(step) ? 0.5 : 0);
    }

    /** Whether the step goes nowhere. */
    private boolean isIdle(Step step) {
        if (run != null && run.joins(step)) {
            return !run.advances(step);
        }
        for (int i = 0; i < step.width(); i++) {
            if (step.above(i).judgment() == step.judgment()) {
                return true;
            }
        }
        return false;
    }
}
