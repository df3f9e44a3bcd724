package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.sandbox.ProcessResult;
import dev.grader.core.internal.exercise.interpreter.sandbox.ResourceLimits;
import dev.grader.core.internal.exercise.interpreter.sandbox.SandboxSession;
import java.util.Locale;

/** How a program of the suite reaches the student's interpreter. All but the first give each program a process. */
enum Protocol {
    LINES("reads a program a line"),
    STDIN("reads one program from standard input"),
    FILE("reads one program from the file that its last argument names"),
    ARGUMENT("takes one program as its last argument");

    /** Completes "an interpreter that". */
    final String description;

    Protocol(String description) {
        this.description = description;
    }

    /** {@code input} has a line for each program, without the last line's end. */
    ProcessResult run(SandboxSession session, String command, String input, ResourceLimits limits) {
        String text = input.isEmpty() ? "" : input + "\n";
        return switch (this) {
            case LINES, STDIN -> session.run(command, text, limits);
            case FILE -> session.runWithFile(command, text, limits);
            case ARGUMENT -> session.runWithArgument(command, input, limits);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
