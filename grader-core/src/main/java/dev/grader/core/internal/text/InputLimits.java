package dev.grader.core.internal.text;

import java.util.Locale;

/** The documented limits on input. */
public final class InputLimits {
    /** The maximum depth of a term or a derivation. */
    public static final int MAX_DEPTH = 50_000;

    /** The maximum number of decimal digits in an integer. */
    public static final int MAX_DIGITS = 10_000;

    private InputLimits() {}

    /** Creates the exception for nesting that is too deep. {@code what} starts the message, as in "This term". */
    public static InputException tooDeep(String what) {
        return InputException.limit(what + " is nested more than " + show(MAX_DEPTH) + " deep, which is the limit.");
    }

    public static InputException tooManyDigits() {
        return InputException.limit("An integer has more than " + show(MAX_DIGITS) + " digits, which is the limit.");
    }

    public static String show(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
