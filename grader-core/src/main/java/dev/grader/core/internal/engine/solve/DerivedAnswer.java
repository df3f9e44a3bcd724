package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.QueryAnswer;
import dev.grader.core.internal.kernel.term.Term;

/** An answer together with the derivation that gives it. */
final class DerivedAnswer extends QueryAnswer {
    final Derivation derivation;

    DerivedAnswer(Term[] outputs, Derivation derivation) {
        super(outputs);
        this.derivation = derivation;
    }
}
