package dev.grader.core.internal.language.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state of the LR(1) automaton. It is immutable, except that its successors are computed on demand. */
final class LrState {
    /** An LR(1) item: a production, a position in it, and the lookahead terminals. */
    record Item(Production production, int dot, BitSet follow) {
        // Written by hand, because the generated methods are linked on first use, which slows start-up.
        @Override
        public int hashCode() {
            return 31 * (31 * production.id + dot) + follow.hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Item that
                    && production == that.production
                    && dot == that.dot
                    && follow.equals(that.follow);
        }
    }

    final List<Item> kernel;
    /**
     * For each nonterminal in the closure, its lookaheads. {@link #least} has the lowest precedence rank that it may
     * have.
     */
    final @Nullable BitSet[] follow;

    final int[] least;
    /** These three are indexed by terminal. */
    final boolean[] shifts;

    final boolean[] accepts;
    final Production[][] reductions;
    /** The accepted terminals that have no fixed spelling, such as names and integers. */
    final Terminal[] unspelt;

    /**
     * Successor states, indexed by terminal and then nonterminal. Races to fill this are harmless, because a state's
     * fields are final.
     */
    final @Nullable LrState[] next;

    LrState(
            List<Item> kernel,
            @Nullable BitSet[] follow,
            int[] least,
            boolean[] shifts,
            Production[][] reductions,
            List<Terminal> terminals) {
        this.kernel = kernel;
        this.follow = follow;
        this.least = least;
        this.shifts = shifts;
        this.reductions = reductions;
        accepts = new boolean[shifts.length];
        List<Terminal> others = new ArrayList<>();
        for (int t = 0; t < shifts.length; t++) {
            accepts[t] = shifts[t] || reductions[t].length > 0;
            if (accepts[t] && !terminals.get(t).isSpelt()) {
                others.add(terminals.get(t));
            }
        }
        unspelt = others.toArray(new Terminal[0]);
        next = new LrState[shifts.length + follow.length];
    }
}
