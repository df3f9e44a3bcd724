package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import java.util.Arrays;

/** Turns queries into judgments. A goal is a judgment with {@code ?} for its results, such as {@code + 1 2 ⇓ ?}. */
public final class Goals {
    private Goals() {}

    public static Node open(Constructor relation, Term[] inputs, TermFactory terms) {
        Term[] results = new Term[relation.outputs().length];
        Arrays.fill(results, Metavariable.WILDCARD);
        return terms.judgment(relation, inputs, results);
    }

    public static Node open(Query query) {
        return open(query.relation, query.inputs, query.terms);
    }

    public static Node withResults(Query query, Term[] results) {
        return query.terms.judgment(query.relation, query.inputs, results);
    }
}
