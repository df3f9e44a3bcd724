package dev.grader.bench.students;

/** Thrown when no rule applies. */
final class StuckException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StuckException() {
        super(null, null, false, false);
    }
}
