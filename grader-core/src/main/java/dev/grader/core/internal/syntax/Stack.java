package dev.grader.core.internal.syntax;

import dev.grader.core.internal.term.Term;
import dev.grader.core.internal.text.Fault;
import org.jspecify.annotations.Nullable;

/** The top of one parse stack. Stacks are immutable, so rival readings and later parses share what lies below. */
final class Stack {
    final State state;
    final @Nullable Stack below;
    final @Nullable Term value;
    final int start;
    final int end;

    /** How many lie below it. */
    final int height;
    /** The rank of the value's outermost infix operator, if it is not in brackets. */
    final int rank;
    /** Why this reading cannot stand. It counts only if no sound reading is left at the end. */
    final @Nullable Fault problem;

    final @Nullable Located located;

    Stack(
            State state,
            @Nullable Stack below,
            @Nullable Term value,
            int start,
            int end,
            int rank,
            @Nullable Fault problem,
            @Nullable Located located) {
        this.state = state;
        this.below = below;
        this.value = value;
        this.start = start;
        this.end = end;
        height = below == null ? 0 : below.height + 1;
        this.rank = rank;
        this.problem = problem;
        this.located = located;
    }

    Stack with(Fault fault) {
        return new Stack(state, below, value, start, end, rank, fault, located);
    }
}
