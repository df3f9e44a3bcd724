package dev.grader.core.internal.engine.mutation;

import dev.grader.core.internal.kernel.term.Node;
import java.util.List;

/**
 * One change to a rule.
 *
 * @param lines the changed rule, with its conclusion last; none if the rule is gone
 * @param words what then holds of the rule, to follow "as if RULE"
 * @param placement what becomes of the official rule
 * @param reach which programs it can matter to
 */
record Mutation(List<Node> lines, String words, Placement placement, Mutant.Reach reach) {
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
