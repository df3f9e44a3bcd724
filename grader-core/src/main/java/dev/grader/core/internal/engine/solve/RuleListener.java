package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Term;
import org.jspecify.annotations.Nullable;

/** Is told which rules a run uses, for example to measure the coverage of a test suite. */
public interface RuleListener {
    /** The rule's conclusion has matched the inputs. */
    default void tried(CompiledRule rule) {}

    /** All of the rule's operations have succeeded. The rule that needed this one may still fail. */
    void applied(CompiledRule rule, @Nullable Term[] bindings);
}
