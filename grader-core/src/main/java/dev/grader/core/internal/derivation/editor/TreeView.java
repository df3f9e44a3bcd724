package dev.grader.core.internal.derivation.editor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A text as a tree to draw. It tells how the text was read, and nothing of whether it is right.
 *
 * @param steps each step, followed by those above it
 * @param open how many judgments still have a {@code ?} in them
 * @param cut whether there are more steps than are listed
 * @param fault why the text cannot be read, in which case there are no steps
 */
public record TreeView(
        List<Line> steps, int open, boolean cut, @Nullable Trouble fault) {
    /**
     * One step. Lines and columns count characters from 1.
     *
     * @param kind {@code rule}, {@code hole}, {@code condition}, or {@code cited} for a step that is drawn elsewhere
     * @param shown its judgment in symbols
     * @param written its judgment as it was typed
     */
    public record Line(
            int depth,
            String kind,
            String shown,
            String written,
            @Nullable String rule,
            boolean open,
            int line,
            int column,
            int endLine,
            int endColumn) {}

    /** A message, and the place that it is about. */
    public record Trouble(String message, int line, int column) {}
}
