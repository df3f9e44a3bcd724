package dev.grader.core.internal.derivation.read.numbered;

import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.text.IdentifierChars;
import org.jspecify.annotations.Nullable;

/**
 * A line's number, written {@code (3)}, {@code [3]}, {@code 3.}, {@code 3)} or {@code 3:}, and what follows it.
 *
 * @param number the number
 * @param mark the number as written
 * @param rest the rest of the line
 */
public record LineNumber(int number, TextSlice mark, TextSlice rest) {
    static final int MAX_DIGITS = 9;

    /** Returns null if the line has no number. It also accepts a row of a Markdown table. */
    public static @Nullable LineNumber of(TextSlice line) {
        return of(line, false);
    }

    /** If {@code keepBackticks}, they are symbols of the language, and not Markdown's marks for code. */
    static @Nullable LineNumber of(TextSlice line, boolean keepBackticks) {
        int start = line.gapEnd(0);
        boolean tabled = line.at(start) == '|';
        start = tabled ? line.gapEnd(start + 1) : start;
        int open = line.at(start);
        int first = open == '(' || open == '[' ? start + 1 : start;
        int end = first;
        int number = 0;
        for (; IdentifierChars.isDigit(line.at(end)) && end - first < MAX_DIGITS; end++) {
            number = 10 * number + line.at(end) - '0';
        }
        String closers = open == '(' ? ")" : open == '[' ? "]" : ".):";
        boolean closed = closers.indexOf(line.at(end)) >= 0;
        if (end == first || !(closed || (tabled && line.at(line.gapEnd(end)) == '|'))) {
            return null;
        }
        end += closed ? 1 : 0;
        end += first > start && (line.at(end) == '.' || line.at(end) == ':') ? 1 : 0;
        if (IdentifierChars.isDigit(line.at(end)) && first == start) {
            return null;
        }
        return new LineNumber(
                number,
                line.part(start, end),
                tabled ? cells(line.from(end), keepBackticks) : line.from(end).trim());
    }

    /** Converts a table row to a plain line: it removes backticks, and puts a tab before the last cell. */
    private static TextSlice cells(TextSlice row, boolean keepBackticks) {
        TextSlice cells = row.trim();
        cells = cells.part(0, cells.length() - (cells.last() == '|' ? 1 : 0));
        cells = cells.from(cells.at(0) == '|' ? 1 : 0);
        int rule = cells.length() - 1;
        while (rule >= 0 && (cells.at(rule) != '|' || cells.at(rule + 1) == '-')) {
            rule--;
        }
        byte[] text = new byte[cells.length()];

        for (int at = 0; at < text.length; at++) {
            text[at] = (byte) (at == rule ? '\t' : cells.at(at) == '`' && !keepBackticks ? ' ' : cells.at(at));
        }
        return cells.withBytes(text).trim();
    }
}
