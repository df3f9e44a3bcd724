package dev.grader.core.internal.derivation.check;

import java.util.Locale;

/** An extra demand that an exercise can make on how a correct derivation is written. */
public enum Requirement {
    RULE_NAMES,
    SIDE_CONDITIONS,
    COMPUTED_RESULT;

    /** Returns the sentence that tells a student about this requirement. */
    public String instruction() {
        return switch (this) {
            case RULE_NAMES -> "Name the rule of each step.";
            case SIDE_CONDITIONS -> "Write out each side condition.";
            case COMPUTED_RESULT -> "Compute the final result fully.";
        };
    }

    /** Returns the name as an exercise file spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
