package dev.grader.core.internal.language.grammar;

import dev.grader.core.internal.kernel.term.Sort;

/** One piece of a production. */
public sealed interface LayoutItem {
    String text();

    /** Whether a space is printed before it. */
    boolean spaced();

    /** A keyword or a symbol. */
    record Token(String text, boolean spaced) implements LayoutItem {}

    /** The place of a term; its text is the metavariable that the rule file wrote there. */
    record Slot(String text, boolean spaced, Sort sort) implements LayoutItem {}
}
