package dev.grader.api.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.grader.api.exercise.Guards;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Problem;
import dev.grader.core.Report;
import dev.grader.core.internal.studio.Sketch;
import dev.grader.core.internal.studio.Studio;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A draft after an edit, as a tree, and checked.
 *
 * @param text the text after the edit; null if none was asked for
 * @param report null if it may not be checked, or is not ready to be
 * @param early while results are still open, the errors in the parts of the tree that have none open
 */
record DraftView(
        @Nullable String text,
        Sketch sketch,
        @JsonRawValue @Nullable String report,
        List<Sketch.Trouble> early) {
    /** The fields of a request for one, after those that say what it is a draft of. */
    static String[] fields(String... own) {
        return Stream.concat(Stream.of(own), Stream.of(Bodies.SUBMISSION, "step", "rule", "judgment", "condition"))
                .toArray(String[]::new);
    }

    /** For someone from whom nothing is kept. */
    static DraftView of(Fields fields, Studio studio, Function<byte[], Report> check) {
        return of(fields, studio, check, true);
    }

    /**
     * With a {@code step}, it first gets the {@code rule}, {@code judgment} or {@code condition}; with none it is cleared.
     *
     * @param free whether steps may be judged that could be another exercise's
     */
    static DraftView of(Fields fields, Studio studio, @Nullable Function<byte[], Report> check, boolean free) {
        String edited = fields.whole("step", 0, 1_000_000)
                .map(step -> Problem.refusing("step", () -> edit(fields, studio, step)))
                .orElse(null);
        byte[] text = edited == null ? fields.submission() : edited.getBytes(UTF_8);
        Sketch sketch = studio.sketch(text);
        if (check == null || sketch.fault() != null) {
            return new DraftView(edited, sketch, null, List.of());
        }
        if (sketch.open() == 0) {
            Report report = check.apply(text);
            // Even the score would tell how many stray steps are wrong.
            return new DraftView(edited, sketch, free || !Guards.strays(report) ? report.toJson() : null, List.of());
        }
        List<byte[]> parts = free ? studio.finishedParts(text) : List.of();
        return new DraftView(
                edited,
                sketch,
                null,
                parts.stream()
                        .flatMap(part -> check.apply(part).findings().stream())
                        .filter(finding -> finding.isError() && finding.path().isPresent())
                        .map(finding -> new Sketch.Trouble(finding.message(), finding.line(), finding.column()))
                        .toList());
    }

    private static String edit(Fields fields, Studio studio, int step) {
        byte[] text = fields.submission();
        return fields.optionalText("rule", 200)
                .map(rule -> studio.apply(text, step, rule))
                .or(() -> fields.optionalText("judgment", Systems.LONGEST_GOAL)
                        .map(judgment -> studio.write(text, step, judgment)))
                .or(() -> fields.optionalText("condition", Systems.LONGEST_GOAL)
                        .map(condition -> studio.require(text, step, condition)))
                .orElseGet(() -> studio.clear(text, step));
    }
}
