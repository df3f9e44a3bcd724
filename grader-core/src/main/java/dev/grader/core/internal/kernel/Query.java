package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A judgment, helper or function with its inputs, and its results still to be found. Fit to be a map's key. */
public final class Query {
    private static final int KEPT = 500;

    public final Constructor relation;
    public final Term[] inputs;
    private final TermFactory terms;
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

    /** Pays for keeping it to the end of a run, so that a run's memory is bounded along with its work. */
    public void chargeForStorage() {
        terms.budget().spend(KEPT);
    }

    /** The judgment with these results. */
    public Node judgment(Term[] outputs) {
        return terms.judgment(relation, inputs, outputs);
    }

    /** The judgment with {@code ?} for its results. */
    public Node goal() {
        Term[] open = new Term[relation.outputs().length];
        Arrays.fill(open, Metavariable.WILDCARD);
        return judgment(open);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Query that
                && hash == that.hash
                && relation == that.relation
                && terms.equal(inputs, that.inputs);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
