package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.term.Term;
import org.jspecify.annotations.Nullable;

/** One way in which a query comes out: its results, and their derivation if that was asked for. */
public final class QueryAnswer {
    public final Term[] outputs;
    public final @Nullable Derivation derivation;

    public QueryAnswer(Term[] outputs, @Nullable Derivation derivation) {
        this.outputs = outputs;
        this.derivation = derivation;
    }
}
