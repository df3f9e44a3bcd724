package dev.grader.core.internal.exercise.model;

/**
 * How a submission is being graded.
 *
 * @param isFinal whether there will be no resubmission, so that feedback may use the scored cases themselves
 * @param unsandboxed whether a student's program is to be run with no sandbox
 */
public record GradingOptions(boolean isFinal, boolean unsandboxed) {
    public static final GradingOptions USUAL = new GradingOptions(false, false);
}
