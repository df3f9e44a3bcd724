package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Term;
import org.jspecify.annotations.Nullable;

/** Is told which rules a run meets. */
public interface RuleListener {
    /** The rule's inputs have matched. */
    void tried(CompiledRule rule);

    /** Its steps have all succeeded, though it may yet be a rule that fails which asked for it. */
    void applied(CompiledRule rule, @Nullable Term[] bindings);
}
