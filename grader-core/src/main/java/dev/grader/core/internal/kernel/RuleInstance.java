package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.rule.CompiledRule;

/** Evidence that a step is an instance of a rule. Only the {@link Kernel} can create one. */
public final class RuleInstance {
    public final CompiledRule rule;
    /** Whether the step has its premises in another order than the rule. */
    public final boolean reordered;

    final RuleApplication application;

    RuleInstance(RuleApplication application, boolean reordered) {
        this.rule = application.rule;
        this.application = application;
        this.reordered = reordered;
    }
}
