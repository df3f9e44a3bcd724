package dev.grader.core.internal.report;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What there is to say about one place in a submission.
 *
 * @param code the kind of finding
 * @param message what the rule wanted and what was found
 * @param mark where to look
 * @param rule the official name of the rule concerned, or the name written if there is no such rule
 * @param drawing that rule as it stands on the slide, a line each; may be empty
 * @param discreet the message without the correction, where {@code message} may give a result away
 */
public record Explanation(
        FindingCode code,
        String message,
        Underline mark,
        @Nullable String rule,
        List<String> drawing,
        @Nullable String discreet) {

    /** The most characters of a message. A rule file's own words stand in messages, and may be of any length. */
    private static final int LONGEST = 4_000;

    public Explanation {
        message = Messages.shorten(message, LONGEST);
        discreet = discreet == null ? null : Messages.shorten(discreet, LONGEST);
    }

    /** One that gives nothing away. */
    public Explanation(FindingCode code, String message, Underline mark, @Nullable String rule, List<String> drawing) {
        this(code, message, mark, rule, drawing, null);
    }

    public static Explanation of(FindingCode code, String message, Underline mark) {
        return new Explanation(code, message, mark, null, List.of());
    }

    public static Explanation of(InputException exception) {
        return of(
                exception.isLimit() ? FindingCode.LIMIT : FindingCode.SYNTAX,
                exception.getMessage(),
                new Underline(exception.offset(), exception.offset(), ""));
    }

    /** The same, with this to say where the correction is withheld. */
    public Explanation orDiscreetly(String other) {
        return new Explanation(code, message, mark, rule, drawing, other);
    }

    /** The same, with a correction that only the last level of feedback adds. */
    public Explanation corrected(String correction) {
        return new Explanation(code, message + " " + correction, mark, rule, drawing, discreetly().message);
    }

    /** The same, with words before and after each of its messages. */
    public Explanation between(String before, String after) {
        return new Explanation(
                code,
                before + message + after,
                mark,
                rule,
                drawing,
                discreet == null ? null : before + discreet + after);
    }

    /** What may be said of it below the last level of feedback. The note and the rule may show the result too. */
    public Explanation discreetly() {
        return discreet == null
                ? this
                : new Explanation(code, discreet, new Underline(mark.start(), mark.end(), ""), rule, List.of());
    }
}
