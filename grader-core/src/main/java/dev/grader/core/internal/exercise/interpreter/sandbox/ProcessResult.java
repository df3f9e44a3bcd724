package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.time.Duration;

/**
 * How a run ended.
 *
 * @param status its exit status, if it ended by itself
 * @param stopped the limit that it was stopped at, in a few words; empty if it ended by itself
 * @param output what it printed, as text
 * @param errors the end of its standard error
 * @param took how long it took, at most the time that it was allowed
 */
public record ProcessResult(int status, String stopped, String output, String errors, Duration took) {
    public boolean isClean() {
        return status == 0 && stopped.isEmpty();
    }
}
