package dev.grader.core.internal.engine.mutation;

import dev.grader.core.internal.kernel.term.Node;
import java.util.List;

/**
 * One change to a rule.
 *
 * @param lines the changed rule, with its conclusion last, or empty if the rule is deleted
 * @param description the change in words that follow "as if RULE"
 * @param placement what happens to the official rule
 * @param reach which programs it can affect
 */
record Mutation(List<Node> lines, String description, Placement placement, Mutant.Reach reach) {
    /** Where the changed rule goes. */
    enum Placement {
        /** It is tried first, and the official one is gone. */
        INSTEAD,
        /** It is tried first, and the official one takes what is left. */
        BEFORE,
        /** It is tried only when no official rule applies. */
        FALLBACK
    }
}
