package dev.grader.core;

/**
 * Thrown when the caller's input is wrong: for example an unknown system, an error in a rule file or an exercise, or a
 * goal that cannot be parsed. The message names the cause and the place. A student's mistake is never an exception; it
 * is a {@link Finding}.
 */
public final class GraderException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public GraderException(String message) {
        super(message);
    }

    public GraderException(String message, Throwable cause) {
        super(message, cause);
    }
}
