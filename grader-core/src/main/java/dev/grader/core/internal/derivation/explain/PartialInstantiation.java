package dev.grader.core.internal.derivation.explain;

import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import org.jspecify.annotations.Nullable;

/** Fills in a rule's pattern as far as its metavariables are known. */
public final class PartialInstantiation {
    private PartialInstantiation() {}

    /** With {@code computed}, a call whose arguments are all known gives way to its value. */
    public static Term of(Term pattern, @Nullable Term[] bindings, boolean computed, CheckContext work) {
        if (!pattern.hasCall()) {
            return work.matcher().instantiate(pattern, bindings);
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
