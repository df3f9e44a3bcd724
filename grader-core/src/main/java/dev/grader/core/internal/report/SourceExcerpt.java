package dev.grader.core.internal.report;

import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.Utf8;

/**
 * A line of the submission, cut short and made safe for a terminal, with a part to underline.
 *
 * @param line its number
 * @param text its text
 * @param indent the columns before the underlined part
 * @param width the columns to underline
 */
record SourceExcerpt(int line, String text, int indent, int width) {
    private static final int BEFORE = 70;
    private static final int AFTER = 110;

    static SourceExcerpt of(SourceText source, Underline mark) {
        byte[] bytes = source.bytes();
        int start = Math.min(mark.start(), bytes.length);
        int from = source.lineStart(start, BEFORE);
        int to = source.lineEnd(start, AFTER);
        int end = Math.max(start, Math.min(mark.end(), to));
        while (end < to && Utf8.continues(bytes[end])) {
            end++;
        }
        String before = (source.lineStart(from, 1) < from ? "…" : "") + clean(bytes, from, start);
        String marked = clean(bytes, start, end);
        String after = clean(bytes, end, to) + (source.lineEnd(to, 1) > to ? "…" : "");
        return new SourceExcerpt(
                source.place(start).line(),
                before + marked + after,
                Utf8.columns(before),
                Math.max(1, Utf8.columns(marked)));
    }

    private static String clean(byte[] bytes, int from, int to) {
        return Messages.visible(Utf8.string(bytes, from, to).replace("\t", "    "));
    }
}
