package dev.grader.core.internal.language.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state of the LR(1) automaton. It is complete when made, but for its successors, which are found on demand. */
final class LrState {
    /** A production read up to a point, and the terminals that may follow the whole of it. */
    record Dotted(Production production, int dot, BitSet follow) {}

    final List<Dotted> kernel;
    /** For each nonterminal that may start here, what may follow it, and the least rank that it may have. */
    final @Nullable BitSet[] follow;

    final int[] least;
    /** By terminal. */
    final boolean[] shifts;

    final boolean[] accepts;
    final Production[][] reductions;
    /** The terminals that it accepts which have no fixed spelling. */
    final Terminal[] unspelt;

    /** By terminal and then nonterminal. Threads may race to fill this, as a state's fields are final. */
    final @Nullable LrState[] next;

    LrState(
            List<Dotted> kernel,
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
