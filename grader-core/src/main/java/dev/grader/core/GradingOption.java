package dev.grader.core;

/** Options for grading a student's interpreter. Other kinds of exercise ignore them. */
public enum GradingOption {
    /** The student cannot resubmit, so feedback may reveal a failing test case from the graded suite. */
    FINAL,
    /** Runs the student's program without a sandbox, and so with all the permissions of this process. */
    UNSANDBOXED
}
