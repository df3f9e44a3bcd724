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

/** Finds where a right step is not written as the exercise requires. */
final class RequirementChecker {
    private final CheckContext work;
    private final Set<Requirement> required;

    RequirementChecker(CheckContext work, Set<Requirement> required) {
        this.work = work;
        this.required = required;
    }

    /** The first requirement that the step misses, or null. */
    @Nullable
    LocatedFinding of(Step step, RuleInstance instance, boolean isRoot) {
        if (required.contains(Requirement.RULE_NAMES) && step.rule() == null) {
            return unmet(FindingCode.RULE_UNNAMED, step, "its rule must be named.", "It is " + instance.rule.name());
        }
        Node unwritten = required.contains(Requirement.SIDE_CONDITIONS) ? unwritten(step, instance) : null;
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
        return Messages.marked(work.system().printer().brief(judgment));
    }

    /** Helper judgments are the engine's to decide, so only the built-in conditions are asked for. */
    private @Nullable Node unwritten(Step step, RuleInstance instance) {
        List<Node> written = List.of(step.conditions());
        for (Node asked : work.kernel().conditions(instance)) {
            if (asked.constructor().isCall() && !work.kernel().isAmong(asked, written)) {
                return asked;
            }
        }
        return null;
    }

    private boolean isComputed(Step root) {
        TermText termText = root.span().termText();
        LocatedTerm whole = work.parser().locate(termText, false);
        for (int slot : root.judgment().constructor().outputs()) {
            LocatedTerm result = whole.part(slot);
            String text = Utf8.string(termText.bytes(), result.start(), result.end());
            if (!work.parser().isLiteral(TermText.of(text), result.term() == whole.term())) {
                return false;
            }
        }
        return true;
    }
}
