package dev.grader.core.internal.derivation.check;

import java.util.Locale;

/** What an exercise may ask of a derivation beyond its being right. */
public enum Requirement {
    RULE_NAMES,
    SIDE_CONDITIONS,
    COMPUTED_RESULT;

    /** The word for it in an exercise file. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
