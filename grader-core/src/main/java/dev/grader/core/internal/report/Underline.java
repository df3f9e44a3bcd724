package dev.grader.core.internal.report;

import dev.grader.core.internal.text.SourceSpan;
import dev.grader.core.internal.text.TermText;

/** A range of the submission to underline, as byte offsets, with a short note to print beside it. */
public record Underline(int start, int end, String note) {
    /** Marks a single position. */
    public static Underline at(int offset) {
        return new Underline(offset, offset, "");
    }

    /** Underlines a whole judgment. */
    public static Underline of(SourceSpan written) {
        TermText text = written.termText();
        return new Underline(text.start(), text.origin(text.bytes().length), "");
    }
}
