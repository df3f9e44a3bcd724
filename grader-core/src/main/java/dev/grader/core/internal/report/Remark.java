package dev.grader.core.internal.report;

import dev.grader.core.internal.text.SourceText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One finding, with all that it takes to show it once the submission is gone.
 *
 * @param explanation what there is to say
 * @param path the step at fault, or null where no step is meant
 * @param place where that step, or the unreadable text, starts
 * @param excerpt the line to show
 * @param start the line to show where the reason is withheld: it marks the place, and no part of the step
 */
public record Remark(
        Explanation explanation,
        @Nullable List<Integer> path,
        SourceText.Position place,
        SourceExcerpt excerpt,
        SourceExcerpt start) {

    public static Remark of(Explanation explanation, @Nullable List<Integer> path, int offset, SourceText source) {
        SourceText.Position place = source.place(offset);
        SourceExcerpt start = SourceExcerpt.of(source, new Underline(offset, offset, ""));
        return new Remark(explanation, path, place, SourceExcerpt.of(source, explanation.mark()), start);
    }
}
