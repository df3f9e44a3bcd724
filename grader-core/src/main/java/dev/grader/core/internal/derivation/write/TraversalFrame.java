package dev.grader.core.internal.derivation.write;

import dev.grader.core.internal.derivation.tree.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A step on the way from the root, and how many of the steps above it have been visited. */
final class TraversalFrame {
    final Step step;
    private int taken;

    TraversalFrame(Step step) {
        this.step = step;
    }

    /** Each step and side condition once, after all that stands above it. */
    static List<Step> premisesFirst(Step root) {
        List<Step> order = new ArrayList<>();
        Set<Step> met = new HashSet<>();
        Deque<TraversalFrame> open = new ArrayDeque<>(List.of(new TraversalFrame(root)));
        while (!open.isEmpty()) {
            if (open.element().hasNext()) {
                Step above = open.element().next();
                if (!above.isShared() || met.add(above)) {
                    open.push(new TraversalFrame(above));
                }
            } else {
                order.add(open.pop().step);
            }
        }
        return order;
    }

    boolean isAtFirst() {
        return taken == 0;
    }

    boolean hasNext() {
        return taken < step.width();
    }

    Step next() {
        return step.above(taken++);
    }
}
