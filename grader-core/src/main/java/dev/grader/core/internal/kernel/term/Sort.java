package dev.grader.core.internal.kernel.term;

import org.jspecify.annotations.Nullable;

/**
 * A set of terms, such as the values. A system has at most 64, so that the sorts of a term fit one word.
 *
 * @param index which bit of that word is this sort's
 * @param name the stem of its metavariables
 */
public record Sort(int index, String name) {
    public static final Sort INTEGER = new Sort(0, "integer");
    public static final Sort BOOLEAN = new Sort(1, "boolean");

    public long bit() {
        return 1L << index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        // Written out, since a record's own equality costs the command line tens of milliseconds to start.
        return other instanceof Sort sort && sort.index == index;
    }

    @Override
    public int hashCode() {
        return index;
    }
}
