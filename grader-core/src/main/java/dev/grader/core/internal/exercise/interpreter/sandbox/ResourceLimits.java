package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.time.Duration;

/**
 * The limits for one run of a program.
 *
 * @param time CPU time; wall-clock time may be a few times longer, so that a busy machine costs nobody marks
 * @param mebibytes memory, summed over all its processes
 */
public record ResourceLimits(Duration time, int mebibytes) {
    public ResourceLimits withTimeAtMost(Duration shorter) {
        return shorter.compareTo(time) < 0 ? new ResourceLimits(shorter, mebibytes) : this;
    }
}
