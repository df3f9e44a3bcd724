package dev.grader.core.internal.text;

import java.util.Locale;

/** The stated limits on input. */
public final class InputLimits {
    /** The depth of a term or a derivation. */
    public static final int DEPTH = 50_000;

    /** The decimal digits of an integer. */
    public static final int DIGITS = 10_000;

    private InputLimits() {}

    /** The refusal of something, such as "This term", that is nested too deeply. */
    public static InputException tooDeep(String what) {
        return InputException.limit(what + " is nested more than " + show(DEPTH) + " deep, which is the limit.");
    }

    public static InputException tooManyDigits() {
        return InputException.limit("An integer has more than " + show(DIGITS) + " digits, which is the limit.");
    }

    public static String show(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
