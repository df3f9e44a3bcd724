package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.term.Term;

/** One result of a {@link Query}. */
public class QueryAnswer {
    /** The judgment's results, or a function's value as the only element. */
    public final Term[] outputs;

    public QueryAnswer(Term... outputs) {
        this.outputs = outputs;
    }
}
