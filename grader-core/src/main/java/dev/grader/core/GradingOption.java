package dev.grader.core;

/** Options for grading a student's interpreter. Other kinds of exercise ignore them. */
public enum GradingOption {
    /** The student cannot resubmit, so feedback may reveal a failing test case from the graded suite. */
    FINAL,
    /** Runs the student's program without a sandbox, and so with all the permissions of this process. */
    UNSANDBOXED,
    /**
     * If bubblewrap does not work and this process is root, as on Gradescope, runs the program as a user of its own. It
     * can then use the network. The library's jar, the exercise file and its folder are closed to such users, by a
     * lasting change of their group and permissions.
     */
    SEPARATE_USER
}
