package dev.grader.core.internal.derivation.explain;

import dev.grader.core.internal.kernel.RuleApplication;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.report.FindingCode;
import org.jspecify.annotations.Nullable;

/**
 * The first reason why a step is not an instance of one rule.
 *
 * @param code the kind of mistake
 * @param application the rule, with its metavariables bound as far as they are known without the wrong part
 * @param progress how far the step gets, to rank failures with the same code; higher is closer
 * @param premise the index of the rule's premise that is not met, or -1
 * @param culprit the index of the wrong premise among the written ones, or of the wrong side condition; or -1
 * @param condition the rule's side condition that does not hold
 */
record RuleFailure(
        FindingCode code,
        RuleApplication application,
        int progress,
        int premise,
        int culprit,
        @Nullable Node condition) {
    CompiledRule rule() {
        return application.rule;
    }

    boolean isCloserThan(@Nullable RuleFailure other) {
        return other == null || code.compareTo(other.code) > 0 || (code == other.code && progress > other.progress);
    }
}
