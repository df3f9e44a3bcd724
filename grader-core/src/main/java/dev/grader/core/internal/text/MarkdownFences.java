package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;

/** Blanks out Markdown's code fences. What is kept stays at its offset, and a text with no fence is not copied. */
final class MarkdownFences {
    /** A fence that opens later than this is part of the text, not around it. */
    private static final int HEAD = 4096;

    private static final List<String> TREES = List.of("\\frac", "\\dfrac", "\\infer", "\\begin{prooftree}");

    private MarkdownFences() {}

    /** The text without a fence that is around all of it. */
    static byte[] withoutOuter(byte[] text) {
        int open = 0;
        while (open < text.length && IdentifierChars.isSpace(text[open])) {
            open++;
        }
        if (!isFence(text, open)) {
            return text;
        }
        int start = contentStart(text, open);
        int end = text.length;
        while (end > start && IdentifierChars.isSpace(text[end - 1])) {
            end--;
        }
        int close = end;
        while (close > start && text[close - 1] == text[open]) {
            close--;
        }
        return keep(text, List.of(start, end - close >= 3 ? close : text.length));
    }

    /** What stands inside fences, if there are any. The words around them are not part of the answer. */
    static byte[] inside(byte[] text) {
        int open = opening(text, 0, Math.min(text.length, HEAD));
        if (open < 0) {
            return text;
        }
        List<Integer> fenced = new ArrayList<>();
        List<Integer> around = new ArrayList<>(List.of(0));
        while (open >= 0) {
            int start = contentStart(text, open);
            int end = start;
            while (end < text.length && !(text[end] == text[open] && isFence(text, end) && endsLine(text, end))) {
                end = isFence(text, end) ? runEnd(text, end) : end + 1;
            }
            int after = end == text.length ? end : runEnd(text, end);
            fenced.addAll(List.of(start, end));
            around.addAll(List.of(open, after));
            open = opening(text, after, text.length);
        }
        around.add(text.length);
        // In a page of Markdown with formulas, it is the formulas that are the answer.
        byte[] outside = keep(text, around);
        String words = new String(outside, ISO_8859_1);
        return TREES.stream().anyMatch(words::contains) ? outside : keep(text, fenced);
    }

    /** The next fence that starts a line. A row of tildes must be short, since a long one is an ornament. */
    private static int opening(byte[] text, int from, int to) {
        boolean blank = from == 0;
        for (int at = from; at < to; at++) {
            if (blank && isFence(text, at) && (text[at] == '`' || runEnd(text, at) - at <= 4)) {
                return at;
            }
            blank = SourceText.endsLine(text[at]) || (blank && IdentifierChars.isSpace(text[at]));
        }
        return -1;
    }

    /** Past the fence, and past the name of a language if that is all that follows on its line. */
    private static int contentStart(byte[] text, int open) {
        int start = runEnd(text, open);
        int at = start;
        while (at < text.length && text[at] == ' ') {
            at++;
        }
        while (at < text.length && text[at] > ' ' && text[at] != text[open]) {
            at++;
        }
        return isBlankToLineEnd(text, at) ? at : start;
    }

    private static boolean isFence(byte[] text, int at) {
        return at + 2 < text.length
                && (text[at] == '`' || text[at] == '~')
                && text[at + 1] == text[at]
                && text[at + 2] == text[at];
    }

    private static boolean endsLine(byte[] text, int fence) {
        return isBlankToLineEnd(text, runEnd(text, fence));
    }

    private static boolean isBlankToLineEnd(byte[] text, int from) {
        int at = from;
        while (at < text.length && (text[at] == ' ' || text[at] == '\t')) {
            at++;
        }
        return at == text.length || SourceText.endsLine(text[at]);
    }

    private static int runEnd(byte[] text, int from) {
        int at = from;
        while (at < text.length && text[at] == text[from]) {
            at++;
        }
        return at;
    }

    /** A copy with the line ends and these stretches, each a start and an end, and spaces for all else. */
    private static byte[] keep(byte[] text, List<Integer> stretches) {
        byte[] kept = new byte[text.length];
        for (int at = 0; at < text.length; at++) {
            kept[at] = SourceText.endsLine(text[at]) ? text[at] : (byte) ' ';
        }
        for (int i = 0; i < stretches.size(); i += 2) {
            int from = stretches.get(i);
            System.arraycopy(text, from, kept, from, stretches.get(i + 1) - from);
        }
        return kept;
    }
}
