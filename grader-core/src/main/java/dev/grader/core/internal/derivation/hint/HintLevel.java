package dev.grader.core.internal.derivation.hint;

import java.util.Locale;

/** How far a hint goes. */
public enum HintLevel {
    NONE,
    /** Which rule to apply. */
    RULE,
    /** That rule's premises too. */
    PREMISES;

    /** The word for it in an exercise file. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
