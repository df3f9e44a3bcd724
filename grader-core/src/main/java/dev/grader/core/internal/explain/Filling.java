package dev.grader.core.internal.explain;

import dev.grader.core.internal.kernel.Workspace;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.term.Term;
import org.jspecify.annotations.Nullable;

/** Fills in a rule's pattern as far as its metavariables are known. */
public final class Filling {
    private Filling() {}

    /** With {@code computed}, a call whose arguments are all known gives way to its value. */
    public static Term of(Term pattern, @Nullable Term[] bindings, boolean computed, Workspace work) {
        if (!pattern.hasCall()) {
            return work.matcher().fill(pattern, bindings);
        }
        Node node = (Node) pattern;
        Term[] parts = node.parts();
        boolean known = computed && node.constructor().isCall();
        for (int i = 0; i < parts.length; i++) {
            parts[i] = of(parts[i], bindings, computed, work);
            known &= parts[i].isGround() && !parts[i].hasCall();
        }
        Term value = known ? work.evaluator().value(node.constructor(), parts) : null;
        return value != null ? value : work.terms().node(node.constructor(), parts);
    }
}
