package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.time.Duration;

/**
 * What one run of a program may use.
 *
 * @param time processor time; on the clock it may take a few times as long, so that a busy machine costs nobody marks
 * @param mebibytes memory, over all its processes
 */
public record ResourceLimits(Duration time, int mebibytes) {
    public ResourceLimits within(Duration shorter) {
        return shorter.compareTo(time) < 0 ? new ResourceLimits(shorter, mebibytes) : this;
    }
}
