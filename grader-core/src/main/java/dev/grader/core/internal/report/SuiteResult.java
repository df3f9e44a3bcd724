package dev.grader.core.internal.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an interpreter did on its suite.
 *
 * @param passed the cases that it got right
 * @param total the cases of the suite
 * @param example a small program on which it goes wrong
 * @param suspects what is likely to be wrong with it, the likeliest first
 */
public record SuiteResult(int passed, int total, @Nullable Example example, List<Suspect> suspects) {
    /**
     * A program to try.
     *
     * @param input the program
     * @param expected its official outcome
     * @param got what the interpreter printed or did; null if that is not known
     * @param predicted whether {@code got} is what the first suspect would give, rather than something that was seen
     * @param derivation the official derivation in the text format, or why there is none
     */
    public record Example(
            String input, String expected, @Nullable String got, boolean predicted, String derivation) {}

    /**
     * A likely mistake.
     *
     * @param rule the rule that it is in; null for one that is in no rule, such as integers that overflow
     * @param explanation a sentence about it
     */
    public record Suspect(@Nullable String rule, String explanation) {}

    /** The counts, and of the rest only what a level of feedback allows. */
    SuiteResult at(FeedbackLevel level) {
        return switch (level) {
            case VERDICT -> new SuiteResult(passed, total, null, List.of());
            case WHERE ->
                new SuiteResult(
                        passed,
                        total,
                        null,
                        suspects.stream()
                                .filter(suspect -> suspect.rule() != null)
                                .map(suspect -> new Suspect(suspect.rule(), "Look at this rule."))
                                .toList());
            default -> this;
        };
    }
}
