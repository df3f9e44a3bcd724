package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * The rules of a multi-step judgment such as {@code →*}, classified by their premises. The solver and the reader of
 * numbered lines use them to turn a list of single steps into a derivation.
 */
public final class MultiStepRules {
    /** What a rule of a multi-step judgment does. */
    public enum Shape {
        /** {@code t →* t}, with no premises. */
        REFLEXIVE,
        /** From {@code t → t'}. */
        SINGLE_STEP,
        /** From {@code t →* t'} and {@code t' →* t''}. */
        TRANSITIVE,
        /** From {@code t → t'} and {@code t' →* t''}. */
        STEP_FIRST,
        /** From {@code t →* t'} and {@code t' → t''}. */
        STEP_LAST
    }

    private MultiStepRules() {}

    /** The first rule of each shape that the judgment has. */
    public static Map<Shape, CompiledRule> of(RuleSystem system, Constructor many) {
        Map<Shape, CompiledRule> rules = new EnumMap<>(Shape.class);
        for (CompiledRule rule : system.rulesOf(many)) {
            StringBuilder form = new StringBuilder();
            for (Node premise : rule.premises) {
                form.append(
                        premise.constructor() == system.stepOf(many) ? '1' : premise.constructor() == many ? '*' : '?');
            }
            Shape shape = switch ((isReversed(rule) ? form.reverse() : form).toString()) {
                case "" -> Shape.REFLEXIVE;
                case "1" -> Shape.SINGLE_STEP;
                case "**" -> Shape.TRANSITIVE;
                case "1*" -> Shape.STEP_FIRST;
                case "*1" -> Shape.STEP_LAST;
                default -> null;
            };
            if (shape != null) {
                rules.putIfAbsent(shape, rule);
            }
        }
        return rules;
    }

    /** Whether the rule lists the later part of the run as its first premise. */
    public static boolean isReversed(CompiledRule rule) {
        return rule.premises.length == 2 && !Arrays.equals(rule.premises[0].inputs(), rule.inputs);
    }
}
