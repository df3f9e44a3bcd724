package dev.grader.core.internal.language.syntax;

import dev.grader.core.internal.language.grammar.Grammar;

/** What a text may contain in addition to the system's own notation. */
enum ParseMode {
    /** Abbreviations and results that are still to be computed. */
    STUDENT,
    /** Abbreviations, but every result fully computed. */
    LITERAL,
    /** Like {@link #STUDENT}, and also {@code ?}. */
    GOAL,
    /** Metavariables, and calls that are kept as calls. */
    RULE;

    boolean allows(Terminal terminal, Grammar grammar) {
        return switch (terminal.kind) {
            case COMPUTING -> this == RULE || (this != LITERAL && !grammar.literalResults());
            case WILDCARD -> this == GOAL;
            case METAVARIABLE -> this == RULE;
            case NAME, NUMERAL, ABBREVIATION -> this != RULE;
            default -> true;
        };
    }
}
