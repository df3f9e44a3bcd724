package dev.grader.core.internal.language.grammar;

/** How tightly a production binds. Ranks count from 1, the loosest. */
public record Precedence(int rank, Grouping grouping) {
    /** Which way a chain of operators of one rank is read. */
    public enum Grouping {
        LEFT,
        RIGHT,
        NONE
    }

    /** The least rank that may stand without brackets in this exposed slot. */
    public int least(Layout layout, int at) {
        boolean chains =
                (at == 0 && grouping == Grouping.LEFT) || (at == layout.size() - 1 && grouping == Grouping.RIGHT);
        return chains ? rank : rank + 1;
    }
}
