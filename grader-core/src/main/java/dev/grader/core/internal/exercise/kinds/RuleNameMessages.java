package dev.grader.core.internal.exercise.kinds;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SpellingSuggester;
import java.util.List;

/** The message for a rule name that does not exist. */
public final class RuleNameMessages {
    private RuleNameMessages() {}

    /** Says that the system has no such rule, and suggests the closest spelling. */
    public static String unknown(String name, RuleSystem system) {
        List<String> known = system.rules().stream().map(CompiledRule::name).toList();
        return system.name() + " has no rule " + Messages.quote(name) + "." + SpellingSuggester.offer(name, known);
    }
}
