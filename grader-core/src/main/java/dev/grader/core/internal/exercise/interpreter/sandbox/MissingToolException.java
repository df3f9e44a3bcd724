package dev.grader.core.internal.exercise.interpreter.sandbox;

import dev.grader.core.GraderException;

/**
 * The cause of a {@link GraderException} when the grading machine lacks a compiler, a runtime or the sandbox. No score
 * follows from it, and the same submission can be graded once the tool is installed.
 */
public final class MissingToolException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private MissingToolException() {}

    public static GraderException withMessage(String message) {
        return new GraderException(message, new MissingToolException());
    }

    public static boolean caused(Throwable failure) {
        return failure.getCause() instanceof MissingToolException;
    }
}
