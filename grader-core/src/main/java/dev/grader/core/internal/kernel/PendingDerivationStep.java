package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step of a derivation that waits for its last premise, whose results will be its own. */
final class PendingDerivationStep {
    private final CompiledRule rule;
    private final Query query;
    private final @Nullable Derivation[] proofs;
    private final int missing;
    private final @Nullable PendingDerivationStep below;

    PendingDerivationStep(
            CompiledRule rule,
            Query query,
            @Nullable Derivation[] proofs,
            int missing,
            @Nullable PendingDerivationStep below) {
        this.rule = rule;
        this.query = query;
        this.proofs = proofs;
        this.missing = missing;
        this.below = below;
    }

    /** The whole derivation, now that the topmost premise has one. */
    static Derivation finish(@Nullable PendingDerivationStep top, Derivation last, Term[] outputs) {
        Derivation derivation = last;
        for (PendingDerivationStep step = top; step != null; step = step.below) {
            @Nullable Derivation[] premises = step.proofs.clone();
            premises[step.missing] = derivation;
            derivation = new Derivation(step.rule, step.query.judgment(outputs), List.of(premises));
        }
        return derivation;
    }
}
