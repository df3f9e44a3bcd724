package dev.grader.core.internal.language.syntax;

import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.grammar.Precedence;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A production of the parser's own grammar. A symbol is a terminal's id, or the complement of a nonterminal. */
final class Production {
    enum Action {
        /** The value is that of its one part. */
        PASS,
        /** A node, which is never computed: a term, a judgment, or a side condition as written. */
        BUILD,
        /** A call, which is computed unless this is a rule. */
        CALL,
        /** The meaning of a second spelling. */
        EXPAND,
        /** A map, from a chain of updates. */
        MAP
    }

    final int left;
    final int[] right;
    Action action = Action.PASS;
    /** The pattern to expand; for the other actions a node, whose constructor is what counts. */
    @Nullable
    Term target;
    /** For each part of the value, its position on the right; -1 where {@link #fixed} has it. */
    int[] positions = {0};

    Term fixed = Metavariable.WILDCARD;
    /** The sort that a literal or a computed value must be found to have. */
    @Nullable
    Sort check;

    @Nullable
    Precedence precedence;
    /** For each position, the least rank of an infix operator that may stand there unbracketed. */
    final int[] least;
    /** Whether it starts with a term that it could itself be. */
    boolean leftRecursive;

    int id;
    /** For each position, the terminals that can start what is left from there, and whether that can be nothing. */
    BitSet[] first = {};

    boolean[] nullable = {};

    Production(int left, int... right) {
        this.left = left;
        this.right = right;
        this.least = new int[right.length];
    }

    Production does(Action what, Term node, int... parts) {
        action = what;
        target = node;
        positions = parts;
        return this;
    }

    Production passes(int position) {
        positions = new int[] {position};
        return this;
    }

    int rank() {
        return precedence == null ? 0 : precedence.rank();
    }

    /** The rank that a parent holds it to. One that starts with a token may stand anywhere, as {@code if} does. */
    int infixRank() {
        return precedence != null && right.length > 0 && right[0] < 0 ? precedence.rank() : Integer.MAX_VALUE;
    }
}
