package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.exercise.model.AnswerSpan;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SpellingSuggester;
import java.util.List;

/** Words a rule's name that an answer gets wrong. */
final class RuleNameMessages {
    private RuleNameMessages() {}

    static LocatedFinding unknown(AnswerSpan name, RuleSystem system) {
        List<String> known = system.rules().stream().map(CompiledRule::name).toList();
        return LocatedFinding.of(
                FindingCode.UNKNOWN_RULE,
                system.name() + " has no rule " + Messages.quote(name.text()) + "."
                        + SpellingSuggester.offer(name.text(), known),
                name.mark());
    }
}
