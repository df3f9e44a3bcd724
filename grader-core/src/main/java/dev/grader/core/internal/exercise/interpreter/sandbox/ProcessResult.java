package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.time.Duration;

/**
 * How a process ended.
 *
 * @param status its exit status, or -1 if it was killed for exceeding a limit
 * @param exceededLimit which limit that was, such as "ran out of time"; empty if it ended by itself
 * @param output its standard output
 * @param errors the end of its standard error
 * @param duration how long it ran, capped at its time limit
 */
public record ProcessResult(int status, String exceededLimit, String output, String errors, Duration duration) {
    public boolean succeeded() {
        return status == 0 && exceededLimit.isEmpty();
    }
}
