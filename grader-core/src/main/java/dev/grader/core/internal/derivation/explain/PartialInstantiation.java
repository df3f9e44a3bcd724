package dev.grader.core.internal.derivation.explain;

import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import org.jspecify.annotations.Nullable;

/** Fills in a rule's pattern as far as its metavariables are known. */
public final class PartialInstantiation {
    private PartialInstantiation() {}

    /** If {@code computed} is true, a call whose arguments are all known is replaced by its value. */
    public static Term of(Term pattern, @Nullable Term[] bindings, boolean computed, CheckContext context) {
        if (!pattern.hasCall()) {
            return context.matcher().instantiate(pattern, bindings);
        }
        Node node = (Node) pattern;
        Term[] parts = node.parts();
        boolean known = computed && node.constructor().isCall();
        for (int i = 0; i < parts.length; i++) {
            parts[i] = of(parts[i], bindings, computed, context);
            known &= parts[i].isGround() && !parts[i].hasCall();
        }
        Term value = known ? context.evaluator().value(node.constructor(), parts) : null;
        return value != null ? value : context.terms().node(node.constructor(), parts);
    }
}
