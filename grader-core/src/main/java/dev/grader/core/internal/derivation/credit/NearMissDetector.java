package dev.grader.core.internal.derivation.credit;

import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells a small mistake in a reduction step from a jump to an unrelated term. The steps after a small mistake earn
 * credit. If those after any wrong step did, one wrong step followed by a classmate's answer would earn nearly full
 * marks.
 */
public final class NearMissDetector {
    /** The most nodes that a near miss may invent. */
    private static final int INVENTED = 1;

    private NearMissDetector() {}

    /**
     * Whether the written configuration differs from the right one by at most one new node. Subterms of the right or
     * the previous configuration do not count as new.
     */
    public static boolean isNearMiss(Term[] written, Term[] right, Term[] before, TermFactory terms) {
        Set<Query> old = parts(before, terms);
        old.addAll(parts(right, terms));
        Deque<Term[]> pending = new ArrayDeque<>();
        for (int i = 0; i < written.length; i++) {
            pending.push(new Term[] {written[i], right[i]});
        }
        int invented = 0;
        while (!pending.isEmpty() && invented <= INVENTED) {
            terms.budget().spend(4);
            Term[] pair = pending.pop();
            if (terms.equal(pair[0], pair[1]) || old.contains(key(pair[0], terms))) {
                continue;
            }
            boolean alike = pair[0] instanceof Node a
                    && pair[1] instanceof Node b
                    && a.constructor() == b.constructor()
                    && a.arity() == b.arity();
            invented += alike ? 0 : 1;
            for (int i = 0; pair[0] instanceof Node node && i < node.arity(); i++) {
                pending.push(new Term[] {node.part(i), alike ? ((Node) pair[1]).part(i) : pair[1]});
            }
        }
        return invented <= INVENTED;
    }

    private static Set<Query> parts(Term[] whole, TermFactory terms) {
        Set<Query> parts = new HashSet<>();
        Deque<Term> pending = new ArrayDeque<>(List.of(whole));
        while (!pending.isEmpty()) {
            terms.budget().spend(4);
            Term term = pending.pop();
            if (parts.add(key(term, terms)) && term instanceof Node node) {
                pending.addAll(List.of(node.parts()));
            }
        }
        return parts;
    }

    private static Query key(Term term, TermFactory terms) {
        return new Query(terms.literalSorts().map(), new Term[] {term}, terms);
    }
}
