package dev.grader.core.internal.kernel.term;

import dev.grader.core.internal.text.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Alpha-equivalence: equality of terms up to the renaming of bound names. */
final class AlphaEquivalence {
    /** Up to this size, a term is compared by plain recursion. */
    private static final int SMALL = 64;

    /** The pairs of names that the two terms have bound so far, as a linked list with the innermost first. */
    private record Scope(Term left, Term right, @Nullable Scope outer) {}

    private record Pair(Term left, Term right, @Nullable Scope scope) {}

    private AlphaEquivalence() {}

    static boolean holds(Term a, Term b, boolean comparesNameSorts, Budget budget) {
        if (comparesNameSorts && a.size() <= SMALL && (a.flags & Term.HAS_BINDER) == 0) {
            budget.spend(a.size());
            return identical(a, b);
        }
        Deque<Pair> pending = new ArrayDeque<>();
        // Each shared subterm is compared once. Otherwise a term that doubles at each level takes exponential time.
        IdentityHashMap<Term, Term> seen = new IdentityHashMap<>();
        pending.push(new Pair(a, b, null));
        while (!pending.isEmpty()) {
            budget.spend(2);
            Pair pair = pending.pop();
            if (pair.scope == null && (pair.left == pair.right || seen.put(pair.left, pair.right) == pair.right)) {
                continue;
            }
            if (pair.left instanceof Node left && pair.right instanceof Node right) {
                if (!sameTop(left, right)) {
                    return false;
                }
                pushParts(left, right, pair.scope, pending);
            } else if (!sameLeaf(pair.left, pair.right, pair.scope, comparesNameSorts, budget)) {
                return false;
            }
        }
        return true;
    }

    private static boolean identical(Term a, Term b) {
        if (a instanceof Node left && b instanceof Node right) {
            boolean same = sameTop(left, right);
            for (int i = 0; same && i < left.parts.length; i++) {
                same = left.parts[i] == right.parts[i] || identical(left.parts[i], right.parts[i]);
            }
            return same;
        }
        return sameLiteral(a, b);
    }

    private static boolean sameTop(Node left, Node right) {
        return left.constructor == right.constructor && left.parts.length == right.parts.length;
    }

    private static void pushParts(Node left, Node right, @Nullable Scope scope, Deque<Pair> pending) {
        Constructor constructor = left.constructor;
        Scope inner = scope;
        if (constructor.isBinder()) {
            Term x = left.parts[constructor.binder()];
            Term y = right.parts[constructor.binder()];
            inner = scope == null && x.equals(y) ? null : new Scope(x, y, scope);
        }
        for (int i = 0; i < left.parts.length; i++) {
            Scope own = constructor.binds(i) ? inner : scope;
            pending.push(new Pair(left.parts[i], right.parts[i], constructor.isMapKey(i) ? null : own));
        }
    }

    private static boolean sameLeaf(Term a, Term b, @Nullable Scope scope, boolean comparesNameSorts, Budget budget) {
        if (a instanceof Name x && b instanceof Name y) {
            for (Scope at = scope; at != null; at = at.outer) {
                budget.spend(1);
                boolean bindsLeft = at.left.equals(x);
                boolean bindsRight = at.right.equals(y);
                if (bindsLeft || bindsRight) {
                    return bindsLeft && bindsRight;
                }
            }
            return comparesNameSorts ? x.equals(y) : x.text().equals(y.text());
        }
        return sameLiteral(a, b);
    }

    private static boolean sameLiteral(Term a, Term b) {
        if (a instanceof Int m && b instanceof Int n) {
            return m.compare(n) == 0;
        }
        return a.equals(b);
    }
}
