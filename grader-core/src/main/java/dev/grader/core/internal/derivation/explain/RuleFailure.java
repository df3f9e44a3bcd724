package dev.grader.core.internal.derivation.explain;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.report.FindingCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a step gets as an instance of one rule.
 *
 * @param code the first thing that is wrong
 * @param rule the rule
 * @param progress how far it gets among failures of this code
 * @param premise the rule's premise that is not met, or -1
 * @param culprit the written premise or side condition at fault, by its position among those of its kind, or -1
 * @param condition the rule's side condition that fails
 * @param bindings what the rule's metavariables stand for, as far as that is known without the part at fault
 */
record RuleFailure(
        FindingCode code,
        CompiledRule rule,
        int progress,
        int premise,
        int culprit,
        @Nullable Node condition,
        List<@Nullable Term> bindings) {

    boolean isCloserThan(@Nullable RuleFailure other) {
        return other == null || code.compareTo(other.code) > 0 || (code == other.code && progress > other.progress);
    }

    @Nullable
    Term[] known() {
        return bindings.toArray(new Term[0]);
    }
}
