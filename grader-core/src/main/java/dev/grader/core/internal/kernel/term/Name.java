package dev.grader.core.internal.kernel.term;

import org.jspecify.annotations.Nullable;

/**
 * A variable, a location or a label of the language. Names of different sorts are different, even if they are spelt
 * alike: in {@code λx. r.x}, the label {@code x} is not the bound variable.
 */
public final class Name extends Term {
    private final Sort sort;
    private final String text;

    Name(Sort sort, long sorts, String text) {
        super(sorts, mix(2, text.hashCode()), 2, HAS_NAME);
        this.sort = sort;
        this.text = text;
    }

    /** The sort of names that it belongs to, which the grammar's slot decides. */
    public Sort sort() {
        return sort;
    }

    public String text() {
        return text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Name name && sort.equals(name.sort) && text.equals(name.text);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return text;
    }
}
