package dev.grader.api.submission.practice;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.grader.api.course.exercise.AttemptLimitGuard;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.Report;
import dev.grader.core.internal.derivation.editor.EditorService;
import dev.grader.core.internal.derivation.editor.TreeView;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A draft after an optional edit, with its proof tree and the result of checking it.
 *
 * @param text the text after the edit; null if no edit was requested
 * @param report null if the draft may not be checked, or is not complete enough
 * @param early while some results are still open, the errors in the finished parts of the tree
 */
record DraftView(
        @Nullable String text,
        TreeView sketch,
        @JsonRawValue @Nullable String report,
        List<TreeView.ErrorAt> early) {

    /** Builds the view with no restriction on what is checked. */
    static DraftView of(DraftEdit edit, EditorService editor, Function<byte[], Report> check) {
        return of(edit, editor, check, true);
    }

    /**
     * Applies the edit, if any, and checks the draft unless {@code check} is null.
     *
     * @param unrestricted whether steps may be checked that could answer another exercise
     */
    static DraftView of(
            DraftEdit edit, EditorService editor, @Nullable Function<byte[], Report> check, boolean unrestricted) {
        String edited = ProblemException.blamingField("step", () -> edit.apply(editor));
        byte[] text = edited == null ? edit.submission().bytes() : edited.getBytes(UTF_8);
        TreeView sketch = editor.view(text);
        if (check == null || sketch.fault() != null) {
            return new DraftView(edited, sketch, null, List.of());
        }
        if (sketch.open() == 0) {
            Report report = check.apply(text);
            // Withhold the whole report: even the score would reveal how many unrelated steps are wrong.
            return new DraftView(
                    edited,
                    sketch,
                    unrestricted || !AttemptLimitGuard.hasUnrelatedSteps(report) ? report.toJson() : null,
                    List.of());
        }
        List<byte[]> parts = unrestricted ? editor.finishedParts(text) : List.of();
        return new DraftView(
                edited,
                sketch,
                null,
                parts.stream()
                        .flatMap(part -> check.apply(part).findings().stream())
                        .filter(finding -> finding.isError() && finding.path().isPresent())
                        .map(finding -> new TreeView.ErrorAt(finding.message(), finding.line(), finding.column()))
                        .toList());
    }
}
