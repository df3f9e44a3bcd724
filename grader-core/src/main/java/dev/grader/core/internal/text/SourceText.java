package dev.grader.core.internal.text;

/** A submission's text, which converts byte offsets to lines and columns. Not thread-safe. */
public final class SourceText {
    private final byte[] bytes;
    /**
     * Column corrections for replaced look-alikes, in pairs: an offset in this text, and how many more characters the
     * original file has just before it.
     */
    private final int[] shifts;

    // Positions are mostly requested in order, so each lookup resumes from the previous one.
    private int cursor;
    private int line = 1;
    private int column = 1;
    private int shiftIndex;

    public SourceText(byte[] bytes) {
        this(bytes, new int[0]);
    }

    SourceText(byte[] bytes, int[] shifts) {
        this.bytes = bytes;
        this.shifts = shifts;
    }

    /** Returns a source with the same column corrections, for a copy of the text in which parts are blanked out. */
    SourceText withBytes(byte[] others) {
        return new SourceText(others, shifts);
    }

    /** A line and a column, each counted from 1; a column is a character, not a byte. */
    public record Position(int line, int column) {}

    public byte[] bytes() {
        return bytes;
    }

    public Position position(int offset) {
        int target = Math.min(offset, bytes.length);
        if (target < cursor) {
            cursor = 0;
            line = 1;
            column = 1;
            shiftIndex = 0;
        }
        for (applyShifts(); cursor < target; cursor++, applyShifts()) {
            byte b = bytes[cursor];
            if (b == '\n' || (b == '\r' && (cursor + 1 == bytes.length || bytes[cursor + 1] != '\n'))) {
                line++;
                column = 1;
            } else if (!Utf8.continues(b)) {
                column++;
            }
        }
        return new Position(line, column);
    }

    private void applyShifts() {
        for (; shiftIndex < shifts.length && shifts[shiftIndex] == cursor; shiftIndex += 2) {
            column += shifts[shiftIndex + 1];
        }
    }

    /** Returns the start of the line that contains the offset, looking back at most {@code reach} bytes. */
    public int lineStart(int offset, int reach) {
        int at = offset;
        while (at > 0 && !endsLine(bytes[at - 1]) && (offset - at < reach || continuesAt(at))) {
            at--;
        }
        return at;
    }

    /** Returns the end of the line that contains the offset, looking ahead at most {@code reach} bytes. */
    public int lineEnd(int offset, int reach) {
        int at = offset;
        while (at < bytes.length && !endsLine(bytes[at]) && (at - offset < reach || continuesAt(at))) {
            at++;
        }
        return at;
    }

    /** Returns the end of the line that contains the offset, however long the line is. */
    public static int lineEnd(byte[] text, int offset) {
        int at = offset;
        while (at < text.length && !endsLine(text[at])) {
            at = Utf8.skipRun(text, at, text.length);
        }
        return at;
    }

    public static boolean endsLine(byte b) {
        return b == '\n' || b == '\r';
    }

    private boolean continuesAt(int at) {
        return at < bytes.length && Utf8.continues(bytes[at]);
    }
}
