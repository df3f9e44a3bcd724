package dev.grader.core.internal.exercise.model;

import java.util.List;
import java.util.function.Function;

/**
 * A kind of exercise.
 *
 * @param name the value of the key {@code kind}
 * @param keys its keys, beside those that every exercise has
 * @param reader reads them, and refuses a faulty one at its line
 */
public record ExerciseKind(String name, List<String> keys, Function<ExerciseContext, ProblemSource> reader) {}
