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
    private static final class Visit {
        final Step step;
        List<Visit> above = List.of();
        int waiting;
        double uses;

        Visit(Step step) {
            this.step = step;
        }
    }

    private final Set<Step> refused;
    private final Set<Step> careless;
    private final JudgmentSubjects subjects;
    private final @Nullable ReductionPath run;
    private final List<Visit> visits = new ArrayList<>();
    private final List<Step> surplus = new ArrayList<>();
    private int gaps;
    private double flaws;
    private double unwritten;

    StepCounter(
            Step root,
            Set<Step> refused,
            Set<Step> careless,
            PremiseAlignment alignment,
            JudgmentSubjects subjects,
            @Nullable ReductionPath run) {
        this.refused = refused;
        this.careless = careless;
        this.subjects = subjects;
        this.run = run;
        Map<Step, Visit> shared = new HashMap<>();
        visits.add(new Visit(root));
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            List<Step> asked = asked(visit.step, alignment);
            visit.above = asked.isEmpty() ? List.of() : new ArrayList<>(asked.size());
            for (Step premise : asked) {
                Visit above = premise.isShared() ? shared.computeIfAbsent(premise, Visit::new) : new Visit(premise);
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
            flaws++;
            unwritten += subjects.of(step.judgment()).size() - 1;
            return List.of();
        }
        boolean isFaulty = refused.contains(step);
        flaws += isFaulty ? 1 : careless.contains(step) ? 0.5 : 0;
        if (run != null && run.joins(step)) {
            return run.followed(step);
        }
        if (!isFaulty) {
            return step.above(false);
        }
        PremiseAlignment.Fit fit = alignment.of(step);
        gaps += fit.lacking();
        unwritten += fit.lacking();
        step.above(false).stream()
                .filter(premise -> !fit.asked().contains(premise))
                .forEach(surplus::add);
        return fit.asked();
    }

    private void countUses() {
        visits.get(0).uses = 1;
        Deque<Visit> ready = new ArrayDeque<>(List.of(visits.get(0)));
        while (!ready.isEmpty()) {
            Visit visit = ready.pop();
            for (Visit above : visit.above) {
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
    double flaws() {
        return flaws;
    }

    /** The size that the tree would have if it were finished, guessed from the terms in its holes. */
    double extent() {
        double extent = unwritten;
        for (Visit visit : visits) {
            extent += isIdle(visit.step) ? 0 : visit.uses;
        }
        return extent;
    }

    /** The right steps, whatever they are about. */
    double right() {
        double right = 0;
        for (Visit visit : visits) {
            right += worth(visit.step, visit.uses);
        }
        return right;
    }

    /** The right steps about terms that the goal needs, as often as it needs them. */
    double meeting(RequiredSteps required) {
        double met = 0;
        for (Visit visit : visits) {
            double worth = worth(visit.step, visit.uses);
            met += worth > 0 ? required.meet(visit.step.judgment(), worth) : 0;
        }
        return met;
    }

    /** The right steps that are needed but stand in the wrong place, as when a level is skipped. No repeat counts. */
    double strays(RequiredSteps required) {
        Set<Query> done = new HashSet<>();
        for (Visit visit : surplus.isEmpty() ? List.<Visit>of() : visits) {
            if (visit.step.kind() != Step.Kind.HOLE) {
                done.add(subjects.question(visit.step.judgment()));
            }
        }
        double met = 0;
        Set<Step> seen = new HashSet<>();
        Deque<Step> pending = new ArrayDeque<>(surplus);
        while (!pending.isEmpty()) {
            Step step = pending.pop();
            // What stands above a step that is not needed is there for that step's sake, and not for the goal's.
            if (seen.add(step) && required.asks(step.judgment())) {
                double worth = worth(step, 1);
                met += worth > 0 && done.add(subjects.question(step.judgment()))
                        ? required.meet(step.judgment(), worth)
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
        return uses - (refused.contains(step) ? 1 : careless.contains(step) ? 0.5 : 0);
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
