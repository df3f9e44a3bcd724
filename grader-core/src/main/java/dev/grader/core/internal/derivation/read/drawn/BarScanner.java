package dev.grader.core.internal.derivation.read.drawn;

import dev.grader.core.internal.derivation.read.common.TextSlice;
import java.util.ArrayList;
import java.util.List;

/** Finds the bars in a line: three or more of {@code - = _}, or of the characters for drawing boxes. */
public final class BarScanner {
    private static final int MIN_STROKES = 3;

    private BarScanner() {}

    public static List<TextSlice> in(TextSlice line) {
        List<TextSlice> bars = new ArrayList<>(0);
        for (int at = 0; at < line.length(); at = at < line.length() ? line.skipRun(at) : at) {
            int end = at;
            int strokes = 0;
            for (int width = strokeBytes(line, end); width > 0; width = strokeBytes(line, end)) {
                int next = width == 1 ? line.skipRun(end) : end + width;
                strokes += (next - end) / width;
                end = next;
            }
            // ---> is an arrow.
            if (strokes >= MIN_STROKES && line.at(end) != '>') {
                bars.add(line.part(at, end));
            }
            at = end;
        }
        return bars;
    }

    /** Returns the length in bytes of the bar character at this offset, or 0 if there is none. */
    private static int strokeBytes(TextSlice line, int at) {
        int b = line.at(at);
        if (b != 0xE2) {
            return b == '-' || b == '=' || b == '_' ? 1 : 0;
        }
        int c = 0x2000 | ((line.at(at + 1) & 0x3F) << 6) | (line.at(at + 2) & 0x3F);
        return c == '─' || c == '━' || c == '═' || c == '‾' || c == '⎯' ? 3 : 0;
    }
}
