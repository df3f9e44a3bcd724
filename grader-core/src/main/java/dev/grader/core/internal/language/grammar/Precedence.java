package dev.grader.core.internal.language.grammar;

/** The precedence of a production. Ranks count from 1, which binds loosest. */
public record Precedence(int rank, Grouping grouping) {
    /** The associativity of operators of one rank. */
    public enum Grouping {
        LEFT,
        RIGHT,
        NONE
    }

    /** The lowest rank that may appear without brackets in the exposed slot at this position. */
    public int least(Layout layout, int at) {
        boolean chains =
                (at == 0 && grouping == Grouping.LEFT) || (at == layout.size() - 1 && grouping == Grouping.RIGHT);
        return chains ? rank : rank + 1;
    }
}
