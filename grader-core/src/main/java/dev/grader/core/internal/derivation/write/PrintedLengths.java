package dev.grader.core.internal.derivation.write;

import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/** Estimates the printed length of terms without printing them. */
final class PrintedLengths {
    /** Lengths are capped at this, which is above every output limit and low enough that no sum overflows. */
    private static final long MAX_LENGTH = Integer.MAX_VALUE;

    /** A node takes a token and a space, or a pair of brackets. */
    private static final int PER_NODE = 2;

    private final IdentityHashMap<Term, Long> known = new IdentityHashMap<>();

    long of(Node whole) {
        Deque<Node> pending = new ArrayDeque<>(List.of(whole));
        long length = 0;
        while (!pending.isEmpty()) {
            Node node = pending.element();
            length = PER_NODE;
            for (int i = 0; i < node.arity(); i++) {
                if (node.part(i) instanceof Node part) {
                    Long own = known.get(part);
                    length += own == null ? 0 : own;
                    if (own == null) {
                        pending.push(part);
                    }
                } else {
                    length += ofAtom(node.part(i));
                }
            }
            if (pending.element() == node) {
                length = Math.min(length, MAX_LENGTH);
                known.put(pending.pop(), length);
            }
        }
        return length;
    }

    private static long ofAtom(Term atom) {
        return atom instanceof Int number
                ? 1 + number.value().bitLength() * 3L / 10
                : atom.toString().length();
    }
}
