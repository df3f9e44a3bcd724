package dev.grader.core.internal.exercise.model;

import dev.grader.core.internal.language.RuleSystem;
import org.jspecify.annotations.Nullable;

/**
 * What a student is shown in addition to the instructor's prompt.
 *
 * @param instructions what to hand in, and in what form
 * @param goal the judgment, program or property concerned, if there is one
 * @param given a tree to complete or to examine, if there is one
 * @param rules the system as the student may see it
 */
public record ProblemStatement(
        String instructions,
        @Nullable String goal,
        @Nullable String given,
        RuleSystem rules) {}
