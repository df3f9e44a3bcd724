package dev.grader.core.internal.kernel.term;

/** A variable, a location or a label of the language. */
public final class Name extends Term {
    private final String text;

    Name(long sorts, String text) {
        super(sorts, mix(2, text.hashCode()), 2, HAS_NAME);
        this.text = text;
    }

    public String text() {
        return text;
    }

    @Override
    public String toString() {
        return text;
    }
}
