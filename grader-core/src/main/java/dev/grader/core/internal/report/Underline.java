package dev.grader.core.internal.report;

import dev.grader.core.internal.text.SourceSpan;
import dev.grader.core.internal.text.TermText;

/** A stretch of the submission to underline, as byte offsets, and a few words to put beside it. */
public record Underline(int start, int end, String note) {
    /** All of a judgment. */
    public static Underline of(SourceSpan written) {
        TermText text = written.termText();
        return new Underline(text.start(), text.origin(text.bytes().length), "");
    }
}
