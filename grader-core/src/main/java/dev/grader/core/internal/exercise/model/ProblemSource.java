package dev.grader.core.internal.exercise.model;

import dev.grader.core.GraderException;
import java.util.List;

/**
 * Makes each student's {@link ProblemInstance} for one exercise. A student's problem is identified by their variant, a
 * text that can be stored and instantiated again later. Immutable and thread-safe.
 */
public interface ProblemSource {
    /** Returns true if students get different variants. */
    boolean varies();

    /** Returns true if grading runs a program that the student wrote. */
    default boolean runsPrograms() {
        return false;
    }

    /** Describes what the test suite covers, one fact per line. Empty if there is no suite. */
    default List<String> describeSuite() {
        return List.of();
    }

    /** Generates the variant for a student's seed. */
    String drawVariant(long seed);

    /** Returns true if a variant from an earlier version of the exercise is valid for this version too. */
    boolean accepts(String variant);

    ProblemInstance instantiate(String variant);

    /** Checks that the exercise can be solved, and returns warnings. Throws {@link GraderException} if it cannot. */
    List<String> lint();

    /** Returns a source that gives every student this problem. */
    static ProblemSource fixed(ProblemInstance problem) {
        return new FixedProblem(problem);
    }
}
