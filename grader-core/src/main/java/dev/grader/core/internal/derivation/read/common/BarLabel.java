package dev.grader.core.internal.derivation.read.common;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The label beside an inference bar.
 *
 * @param rule the rule's name, if it is given
 * @param conditions the side conditions that are written there
 * @param hole whether it is a {@code ?}
 */
public record BarLabel(@Nullable String rule, List<Step> conditions, boolean hole) {
    public static final BarLabel NONE = new BarLabel(null, List.of(), false);

    static BarLabel named(String rule) {
        return new BarLabel(rule, List.of(), false);
    }

    /**
     * Combines this with the label on the bar's other side, which starts at {@code offset}. Throws if they name
     * different rules.
     */
    public BarLabel merge(BarLabel other, int offset) {
        if (rule != null && other.rule != null && !Rule.normalizeName(rule).equals(Rule.normalizeName(other.rule))) {
            throw InputException.syntax(
                    "This bar has two names beside it, " + Messages.quote(rule) + " and " + Messages.quote(other.rule)
                            + ". Set each name closer to its own bar.",
                    offset);
        }
        List<Step> both = new ArrayList<>(conditions);
        both.addAll(other.conditions);
        return new BarLabel(rule == null ? other.rule : rule, both, hole || other.hole);
    }
}
