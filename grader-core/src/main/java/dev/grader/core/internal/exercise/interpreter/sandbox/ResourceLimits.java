package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.time.Duration;

/**
 * The limits for one run of a program.
 *
 * @param time CPU time; wall-clock time may be a few times longer, so that a busy machine costs nobody marks
 * @param mebibytes memory, summed over all its processes and its files in memory
 */
public record ResourceLimits(Duration time, int mebibytes) {
    /** The size limit for any file that a program writes, including its output. */
    static final long FILE_BYTES = 64L << 20;

    static final int PROCESSES = 128;

    public ResourceLimits withTimeAtMost(Duration shorter) {
        return shorter.compareTo(time) < 0 ? new ResourceLimits(shorter, mebibytes) : this;
    }

    long bytes() {
        return (long) mebibytes << 20;
    }
}
