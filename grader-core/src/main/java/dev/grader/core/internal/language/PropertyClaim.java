package dev.grader.core.internal.language;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Sort;
import org.jspecify.annotations.Nullable;

/**
 * A property that a rule file claims of its main judgment, or of the step that it repeats.
 *
 * @param property the property
 * @param holds false where the file claims that it fails
 * @param measure the function whose value decreases at each step, for {@link Property#DECREASES}
 * @param among the sort to which the programs are restricted, if any
 * @param location its file and line
 */
public record PropertyClaim(
        Property property,
        boolean holds,
        @Nullable Constructor measure,
        @Nullable Sort among,
        String location) {

    /** The properties that can be claimed, each with the words that claim it. */
    public enum Property {
        DETERMINISTIC("deterministic"),
        TOTAL("total"),
        VALUES_ARE_NORMAL("values are normal forms"),
        NORMAL_ARE_VALUES("normal forms are values"),
        UNIQUE_NORMAL_FORMS("normal forms are unique"),
        DECREASES("decreases");

        private final String words;

        Property(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** The property in words, whether it is claimed or denied. */
    public String statement() {
        return (measure == null ? "" : functionName(measure) + " ")
                + property.words()
                + (among == null ? "" : " for " + among.name());
    }

    public static String functionName(Constructor function) {
        return function.key().substring(0, function.key().indexOf(' '));
    }
}
