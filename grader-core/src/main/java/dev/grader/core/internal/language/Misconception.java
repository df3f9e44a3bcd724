package dev.grader.core.internal.language;

import dev.grader.core.internal.kernel.rule.CompiledRule;

/** A wrong variant of a rule that students believe in, and the sentence that sets them right. */
public record Misconception(CompiledRule rule, String explanation) {}
