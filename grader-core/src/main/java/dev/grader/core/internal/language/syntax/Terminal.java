package dev.grader.core.internal.language.syntax;

import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.language.grammar.BuiltinSort;

/** A token as the parser knows it. One spelling may be several terminals, which different states accept. */
final class Terminal {
    enum Kind {
        END,
        TOKEN,
        /** A token that starts or joins a computed result, which not every text may use. */
        COMPUTING,
        /** A minus that starts a production. Right before a digit it is a literal's sign instead. */
        LEADING_MINUS,
        INTEGER,
        /** An integer that is the second spelling of some other term. Rules cannot use it. */
        NUMERAL,
        NAME,
        METAVARIABLE,
        ABBREVIATION,
        WILDCARD
    }

    final int id;
    final Kind kind;
    final String text;
    final Sort sort;
    final BuiltinSort.Names names;

    Terminal(int id, Kind kind, String text, Sort sort, BuiltinSort.Names names) {
        this.id = id;
        this.kind = kind;
        this.text = text;
        this.sort = sort;
        this.names = names;
    }

    boolean isSpelt() {
        return kind == Kind.TOKEN || kind == Kind.COMPUTING || kind == Kind.LEADING_MINUS || kind == Kind.WILDCARD;
    }
}
