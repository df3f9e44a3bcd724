package dev.grader.core.internal.language;

import dev.grader.core.internal.kernel.rule.CompiledRule;

/** A wrong version of a rule that students often believe in, and the sentence that corrects them. */
public record Misconception(CompiledRule rule, String explanation) {}
