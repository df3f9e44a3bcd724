package dev.grader.core.internal.engine.generate;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import java.util.List;

/**
 * What a generated program should be like.
 *
 * @param size about how many nodes it has
 * @param rules rules that its derivation must use
 * @param stuck whether it must be stuck; otherwise it must have a result
 */
public record GenerationSpec(int size, List<CompiledRule> rules, boolean stuck) {
    /** A program that runs to a result. */
    public static GenerationSpec result(int size) {
        return new GenerationSpec(size, List.of(), false);
    }

    public static GenerationSpec stuck(int size) {
        return new GenerationSpec(size, List.of(), true);
    }

    public static GenerationSpec using(int size, List<CompiledRule> rules) {
        return new GenerationSpec(size, rules, false);
    }
}
