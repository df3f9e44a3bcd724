package dev.grader.core.internal.derivation.editor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed text, for drawing as a tree. It shows how the text was read, and not whether it is right.
 *
 * @param steps each step, followed by those above it
 * @param open how many judgments still have a {@code ?} in them
 * @param cut whether there are more steps than are listed
 * @param fault why the text cannot be read, in which case there are no steps
 */
public record TreeView(
        List<Line> steps, int open, boolean cut, @Nullable ErrorAt fault) {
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

    /** An error message and its position. */
    public record ErrorAt(String message, int line, int column) {}
}
