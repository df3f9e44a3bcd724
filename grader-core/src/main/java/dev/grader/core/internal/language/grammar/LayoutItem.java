package dev.grader.core.internal.language.grammar;

import dev.grader.core.internal.kernel.term.Sort;

/** One piece of a production. */
public sealed interface LayoutItem {
    String text();

    /** Whether a space is printed before it. */
    boolean spaced();

    /** A keyword or a symbol. */
    record Token(String text, boolean spaced) implements LayoutItem {}

    /** A position for a term. Its text is the metavariable that the rule file has there. */
    record Slot(String text, boolean spaced, Sort sort) implements LayoutItem {}
}
