package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Term;
import org.jspecify.annotations.Nullable;

/** The kernel's word that a step is an instance of a rule. Only the kernel makes one. */
public final class RuleInstance {
    public final CompiledRule rule;
    /** Whether the premises stand in another order than the rule's. */
    public final boolean reordered;

    final @Nullable Term[] bindings;

    RuleInstance(CompiledRule rule, @Nullable Term[] bindings, boolean reordered) {
        this.rule = rule;
        this.bindings = bindings;
        this.reordered = reordered;
    }
}
