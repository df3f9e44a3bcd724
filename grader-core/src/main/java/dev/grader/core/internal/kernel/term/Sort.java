package dev.grader.core.internal.kernel.term;

import org.jspecify.annotations.Nullable;

/**
 * A syntactic category, such as the values. A system has at most 64, so the sorts of a term fit in one {@code long}.
 *
 * @param index the sort's bit in such a mask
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
        // Written by hand, because a record's generated equals adds tens of milliseconds to the command's start-up.
        return other instanceof Sort sort && sort.index == index;
    }

    @Override
    public int hashCode() {
        return index;
    }
}
