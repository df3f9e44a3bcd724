package dev.grader.core.internal.report;

import dev.grader.core.Suspect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a student's interpreter did on its test suite.
 *
 * @param example a small program on which it fails, or null
 * @param suspects its likely mistakes, the likeliest first
 * @param failures every case that it did not pass; empty except in the report for staff
 */
public record SuiteResult(
        int passed, int total, @Nullable Example example, List<Suspect> suspects, List<Failure> failures) {
    /** A case of the suite, its official outcome, and what the interpreter printed or did instead. */
    public record Failure(String input, String expected, String got) {}

    /**
     * A failing program for the student to try.
     *
     * @param input the program
     * @param expected its official outcome
     * @param got what the interpreter printed or did, or null if that is unknown
     * @param predicted true if {@code got} was computed from the first suspect, and not observed
     * @param derivation the official derivation in the text format, or the reason why there is none
     */
    public record Example(
            String input, String expected, @Nullable String got, boolean predicted, String derivation) {}

    /** Creates a result with no diagnosis. */
    public SuiteResult(int passed, int total) {
        this(passed, total, null, List.of(), List.of());
    }

    public SuiteResult withFailures(List<Failure> all) {
        return new SuiteResult(passed, total, example, suspects, all);
    }

    /** Keeps the counts, and as much of the diagnosis as the feedback level allows. */
    SuiteResult shownAt(FeedbackLevel level) {
        List<Suspect> rulesOnly = suspects.stream()
                .filter(suspect ->
                        level == FeedbackLevel.WHERE && suspect.rule().isPresent())
                .map(suspect -> new Suspect(suspect.rule(), "Look at this rule."))
                .toList();
        return level.compareTo(FeedbackLevel.WHY) >= 0
                ? this
                : new SuiteResult(passed, total, null, rulesOnly, List.of());
    }
}
