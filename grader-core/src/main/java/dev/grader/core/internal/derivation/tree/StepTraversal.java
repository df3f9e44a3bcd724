package dev.grader.core.internal.derivation.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Visits a derivation's steps in pre-order, each once, and knows the path to each. It skips side conditions. */
public final class StepTraversal {
    private final Set<Step> met = Collections.newSetFromMap(new IdentityHashMap<>());
    private Step[] steps = new Step[32];
    /** For each step on the current path, how many of its children have been visited. */
    private int[] taken = new int[32];

    private int depth = -1;

    public StepTraversal(Step root) {
        steps[0] = root;
    }

    /** The next step, or null when all have been met. */
    public @Nullable Step next() {
        if (depth < 0) {
            depth = 0;
            return steps[0];
        }
        while (depth > 0 || taken[0] < steps[0].width()) {
            if (taken[depth] == steps[depth].width()) {
                depth--;
                continue;
            }
            Step step = steps[depth].above(taken[depth]++);
            if (step.kind() != Step.Kind.CONDITION && (!step.isShared() || met.add(step))) {
                if (++depth == steps.length) {
                    steps = Arrays.copyOf(steps, 2 * depth);
                    taken = Arrays.copyOf(taken, 2 * depth);
                }
                steps[depth] = step;
                taken[depth] = 0;
                return step;
            }
        }
        return null;
    }

    /** How far the current step is from the root. */
    public int depth() {
        return depth;
    }

    /** The positions that lead from the root to the current step, as written and counted from 0. */
    public List<Integer> path() {
        List<Integer> path = new ArrayList<>(depth);
        for (int i = 0; i < depth; i++) {
            path.add(taken[i] - 1);
        }
        return path;
    }
}
