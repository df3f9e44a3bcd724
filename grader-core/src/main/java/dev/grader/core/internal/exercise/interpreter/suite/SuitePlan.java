package dev.grader.core.internal.exercise.interpreter.suite;

import java.util.List;

/**
 * What an exercise asks of its suite.
 *
 * @param cases how many programs
 * @param seed what they are drawn from
 * @param size about the most nodes that one has
 * @param given the instructor's own, which every suite has
 */
public record SuitePlan(int cases, long seed, int size, List<ReferenceRun> given) {}
