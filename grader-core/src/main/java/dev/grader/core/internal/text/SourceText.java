package dev.grader.core.internal.text;

/** A submission's text, which turns byte offsets into lines and columns. Not for two threads at once. */
public final class SourceText {
    private final byte[] bytes;
    /** In pairs: an offset, and how many more characters the saved file has just before it than this text has. */
    private final int[] shifts;

    // Places are mostly asked for in order, so each search goes on from the last.
    private int reached;
    private int line = 1;
    private int column = 1;
    private int shifted;

    public SourceText(byte[] bytes) {
        this(bytes, new int[0]);
    }

    SourceText(byte[] bytes, int[] shifts) {
        this.bytes = bytes;
        this.shifts = shifts;
    }

    /** The same file with parts of its text blanked out. */
    SourceText withBytes(byte[] others) {
        return new SourceText(others, shifts);
    }

    /** A line and a column, each counted from 1; a column is a character, not a byte. */
    public record Position(int line, int column) {}

    public byte[] bytes() {
        return bytes;
    }

    public Position place(int offset) {
        int target = Math.min(offset, bytes.length);
        if (target < reached) {
            reached = 0;
            line = 1;
            column = 1;
            shifted = 0;
        }
        for (shift(); reached < target; reached++, shift()) {
            byte b = bytes[reached];
            if (b == '\n' || (b == '\r' && (reached + 1 == bytes.length || bytes[reached + 1] != '\n'))) {
                line++;
                column = 1;
            } else if (!Utf8.continues(b)) {
                column++;
            }
        }
        return new Position(line, column);
    }

    private void shift() {
        for (; shifted < shifts.length && shifts[shifted] == reached; shifted += 2) {
            column += shifts[shifted + 1];
        }
    }

    /** Where the line that holds this offset starts, looking back at most {@code reach} bytes. */
    public int lineStart(int offset, int reach) {
        int at = offset;
        while (at > 0 && !endsLine(bytes[at - 1]) && (offset - at < reach || continuesAt(at))) {
            at--;
        }
        return at;
    }

    /** Where the line that holds this offset ends, looking ahead at most {@code reach} bytes. */
    public int lineEnd(int offset, int reach) {
        int at = offset;
        while (at < bytes.length && !endsLine(bytes[at]) && (at - offset < reach || continuesAt(at))) {
            at++;
        }
        return at;
    }

    /** Where the line that holds this offset ends, however long it is. */
    public static int lineEnd(byte[] text, int offset) {
        int at = offset;
        while (at < text.length && !endsLine(text[at])) {
            at = Utf8.pastRun(text, at, text.length);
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
