package dev.grader.core.internal.engine.mutation;

import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.language.RuleSystem;

/**
 * A system with one seeded mistake.
 *
 * @param system its rules, to be run with the first rule that applies
 * @param site the official rule or equation that has been changed
 * @param rule the name of the rule that a student should look at
 * @param explanation the mistake, in a sentence for that student
 * @param reach which programs it can matter to
 * @param declared whether it is a misconception that the rule file names
 */
public record Mutant(
        RuleSystem system, CompiledRule site, String rule, String explanation, Reach reach, boolean declared) {
    /**
     * Which programs the mutant can affect, so that the others need not be run: those whose official run applies the
     * rule, tries it or gets stuck, or any program.
     */
    public enum Reach {
        APPLIED,
        TRIED,
        STUCK,
        ANY
    }
}
