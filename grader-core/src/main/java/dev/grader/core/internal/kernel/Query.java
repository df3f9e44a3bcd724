package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * A judgment, helper judgment or function together with its inputs, such as {@code + 1 2 ⇓ ?}. Queries with equal
 * inputs are equal, so they can be the keys of a map.
 */
public final class Query {
    private static final int STORAGE_COST = 500;

    public final Constructor relation;
    public final Term[] inputs;
    public final TermFactory terms;

    private final int hash;

    public Query(Constructor relation, Term[] inputs, TermFactory terms) {
        this.relation = relation;
        this.inputs = inputs;
        this.terms = terms;
        int sum = relation.id();
        for (Term input : inputs) {
            sum = 31 * sum + input.hash();
        }
        hash = sum;
    }

    /** Charges the budget for keeping this query until the run ends, so that the budget bounds memory too. */
    public void chargeForStorage() {
        terms.budget().spend(STORAGE_COST);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Query that
                && hash == that.hash
                && relation == that.relation
                && inputs.length == that.inputs.length
                && terms.equal(inputs, that.inputs);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
