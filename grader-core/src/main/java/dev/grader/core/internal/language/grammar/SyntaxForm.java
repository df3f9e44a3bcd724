package dev.grader.core.internal.language.grammar;

import dev.grader.core.internal.kernel.term.Constructor;

/** A production, a judgment or a function's call: a constructor, and how it is written. */
public record SyntaxForm(Constructor constructor, Layout layout) {
    /** A bit mask of the slots that hold results. */
    public long results() {
        long results = 0;
        for (int slot : constructor.outputs()) {
            results |= 1L << slot;
        }
        return results;
    }
}
