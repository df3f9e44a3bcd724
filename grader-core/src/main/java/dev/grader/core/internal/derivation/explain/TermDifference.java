package dev.grader.core.internal.derivation.explain;

import dev.grader.core.internal.kernel.term.FiniteMaps;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import java.util.ArrayList;
import java.util.List;

/**
 * The subterm at which a term differs from the expected one.
 *
 * @param wanted the expected subterm; a metavariable if only the sort is wrong
 * @param found the actual subterm
 * @param path the slots that lead to it from the root
 */
record TermDifference(Term wanted, Term found, List<Integer> path) {
    /** Descends as long as the two terms have the same constructor and differ in exactly one part. */
    static TermDifference between(Term wanted, Term found, CheckContext context) {
        List<Integer> path = new ArrayList<>();
        Term left = wanted;
        Term right = found;
        while (left instanceof Node a
                && right instanceof Node b
                && a.constructor() == b.constructor()
                && a.arity() == b.arity()) {
            int only = -1;
            int differing = 0;
            for (int slot = a.arity() - 1; slot >= 0; slot--) {
                if (!fits(a.part(slot), b.part(slot), context)) {
                    only = slot;
                    differing++;
                }
            }
            boolean isJudgment = a.constructor().isJudgment();
            if (differing == 0
                    || (differing > 1 && !isJudgment)
                    || a.constructor().isBinder()
                    || FiniteMaps.isMap(a)) {
                break;
            }
            path.add(only);
            left = a.part(only);
            right = b.part(only);
        }
        return new TermDifference(left, right, path);
    }

    /** Whether the term has the pattern's constructors and sorts. The recursion is only as deep as the pattern. */
    private static boolean fits(Term pattern, Term term, CheckContext context) {
        if (pattern instanceof Metavariable meta) {
            return meta.accepts(term);
        }
        if (!(pattern instanceof Node wanted) || (pattern.isGround() && !pattern.hasCall())) {
            return context.terms().equal(pattern, term);
        }
        if (wanted.constructor().isCall()) {
            return true;
        }
        boolean fits = term instanceof Node found
                && found.constructor() == wanted.constructor()
                && found.arity() == wanted.arity();
        for (int slot = 0; fits && slot < wanted.arity(); slot++) {
            fits = fits(wanted.part(slot), ((Node) term).part(slot), context);
        }
        return fits;
    }
}
