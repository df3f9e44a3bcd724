package dev.grader.core;

import java.util.Locale;

/**
 * One message from linting a rule file or an exercise. It is for the author, whereas a {@link Finding} is about a
 * student's submission.
 *
 * @param place the file, followed by the line if it is known, as in {@code calc.rules:12}
 */
public record LintFinding(Severity severity, String place, String message) {
    /** How much a finding matters. */
    public enum Severity {
        /** Certainly wrong. */
        ERROR,
        /** Suspicious, but possibly intended. */
        WARNING,
        /** Information on what was tested. */
        NOTE;

        /** Returns the name in lower case, as reports spell it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Override
    public String toString() {
        return place + ": " + severity + ": " + message;
    }
}
