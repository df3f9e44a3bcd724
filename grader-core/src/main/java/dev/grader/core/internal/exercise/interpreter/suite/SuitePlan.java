package dev.grader.core.internal.exercise.interpreter.suite;

import java.util.List;

/**
 * An exercise's settings for its test suite.
 *
 * @param cases the number of programs
 * @param seed the seed for generating them
 * @param size roughly the most syntax nodes in one program
 * @param given the instructor's own programs, which every suite includes
 */
public record SuitePlan(int cases, long seed, int size, List<ReferenceRun> given) {}
