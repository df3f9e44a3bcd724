package dev.grader.core.internal.exercise.model;

import java.util.List;

/**
 * What an exercise asks of a class. What differs between students is their variant: a short text, which can be stored
 * and posed again. Immutable and thread-safe.
 */
public interface ProblemSource {
    /** Whether students get different variants. */
    boolean varies();

    /** Whether grading runs a program that the student has written. */
    default boolean runsPrograms() {
        return false;
    }

    /** What its test suite covers, if it has one. */
    default List<String> strength() {
        return List.of();
    }

    /** The variant of the student with this seed. */
    String draw(long seed);

    /** Whether a variant that was drawn for an earlier version of the exercise is still one of this version's. */
    boolean keeps(String variant);

    ProblemInstance pose(String variant);

    /** Solves it, and returns the warnings. What makes it unfit to set is a {@code GraderException}. */
    List<String> lint();

    /** The question that gives everyone this assignment. */
    static ProblemSource fixed(ProblemInstance problem) {
        return new FixedProblem(problem);
    }
}
