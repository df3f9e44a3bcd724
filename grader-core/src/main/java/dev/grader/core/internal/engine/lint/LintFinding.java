package dev.grader.core.internal.engine.lint;

import java.util.Locale;

/**
 * Something that lint has to say.
 *
 * @param severity how much it matters
 * @param place the file, and the line if there is one
 * @param message what it is
 */
public record LintFinding(Severity severity, String place, String message) {
    /** An error is certain; a warning is a suspicion; a note tells what was tested. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    @Override
    public String toString() {
        return place + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    }
}
