package dev.grader.core.internal.exercise.interpreter.suite;

import java.util.List;

/**
 * An exercise's settings for its test suite.
 *
 * @param cases the number of programs
 * @param seed the seed for generating them
 * @param size roughly the most syntax nodes in one program
 * @param given the instructor's own programs, which every suite includes
 * @param testsSyntax false gives the suite that the first release made, which aims at the rules alone
 */
public record SuitePlan(int cases, long seed, int size, List<ReferenceRun> given, boolean testsSyntax) {
    public SuitePlan(int cases, long seed, int size, List<ReferenceRun> given) {
        this(cases, seed, size, given, true);
    }

    public SuitePlan asInFirstRelease() {
        return new SuitePlan(cases, seed, size, given, false);
    }
}
