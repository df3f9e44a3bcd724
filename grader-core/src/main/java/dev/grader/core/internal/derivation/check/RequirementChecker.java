package dev.grader.core.internal.derivation.check;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.RuleInstance;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.syntax.LocatedTerm;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.report.Underline;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TermText;
import dev.grader.core.internal.text.Utf8;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that a correct step is also written as the exercise requires. */
final class RequirementChecker {
    private final CheckContext context;
    private final Set<Requirement> required;

    RequirementChecker(CheckContext context, Set<Requirement> required) {
        this.context = context;
        this.required = required;
    }

    /** Returns a finding for the first requirement that the step misses, or null if it meets them all. */
    @Nullable
    LocatedFinding firstUnmet(Step step, RuleInstance instance, boolean isRoot) {
        if (required.contains(Requirement.RULE_NAMES) && step.rule() == null) {
            return unmet(FindingCode.RULE_UNNAMED, step, "its rule must be named.", "It is " + instance.rule.name());
        }
        Node unwritten = required.contains(Requirement.SIDE_CONDITIONS) ? missingCondition(step, instance) : null;
        if (unwritten != null) {
            String wanted = "each side condition of its rule must be written out above it.";
            return unmet(FindingCode.CONDITION_UNWRITTEN, step, wanted, "It lacks " + show(unwritten));
        }
        if (isRoot && required.contains(Requirement.COMPUTED_RESULT) && !isComputed(step)) {
            String wanted = "the final result must be fully computed.";
            return unmet(FindingCode.RESULT_UNCOMPUTED, step, wanted, "It comes to " + show(step.judgment()));
        }
        return null;
    }

    private static LocatedFinding unmet(FindingCode code, Step step, String wanted, String correction) {
        return LocatedFinding.of(code, "This step is right, but " + wanted, Underline.of(step.span()))
                .withCorrection(correction + ".");
    }

    private String show(Node judgment) {
        return Messages.marked(context.system().printer().brief(judgment));
    }

    /** Returns a built-in side condition that is not written out, or null. Helper judgments need not be written. */
    private @Nullable Node missingCondition(Step step, RuleInstance instance) {
        List<Node> written = List.of(step.conditions());
        for (Node asked : context.kernel().conditions(instance)) {
            if (asked.constructor().isCall()
                    && written.stream().noneMatch(condition -> context.kernel().isAmong(condition, List.of(asked)))) {
                return asked;
            }
        }
        return null;
    }

    private boolean isComputed(Step root) {
        TermText termText = root.span().termText();
        LocatedTerm whole = context.parser().locate(termText, false);
        for (int slot : root.judgment().constructor().outputs()) {
            LocatedTerm result = whole.part(slot);
            String text = Utf8.string(termText.bytes(), result.start(), result.end());
            if (!context.parser().isLiteral(TermText.of(text), result.term() == whole.term())) {
                return false;
            }
        }
        return true;
    }
}
