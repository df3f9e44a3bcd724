package dev.grader.core.internal.derivation.read.latex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.Utf8;
import java.util.Arrays;

/**
 * A document with its macros expanded and its symbols spelt out. Beside text it holds marks, a byte each, for the
 * groups and commands that make up trees.
 */
final class ExpandedText {
    static final byte OPEN = 1;
    static final byte CLOSE = 2;
    /** Opens a group that turned out to be the top half of {@code {a \over b}}. */
    static final byte OVER = 3;
    /** The edge of a formula or a paragraph. */
    static final byte BREAK = 4;
    /** A command that is not known; its name follows, and then this mark again. */
    static final byte UNKNOWN = 5;
    /** An {@code &}, which parts premises, and elsewhere only aligns. */
    static final byte AMPERSAND = 6;

    // The commands of trees are the marks from here up to the space.
    static final byte FRACTION = 14;
    static final byte OVERLINE = 15;
    static final byte INFER = 16;
    static final byte INFER_RULE = 17;
    static final byte INFERENCE = 18;
    static final byte DEDUCE = 19;
    static final byte HYPOTHESIS = 20;
    /** A digit follows, which is the number of premises. */
    static final byte STACKED = 21;

    static final byte LABEL = 22;
    static final byte NO_LINE = 23;
    static final byte ELLIPSIS = 24;
    static final byte DISPLAY = 25;
    static final byte BEGIN_TREE = 26;
    static final byte END_TREE = 27;

    private byte[] bytes;
    /** Each byte's place in the file. A group's opening mark has the offset of its closing one instead. */
    private int[] places;

    private int length;
    private int[] open = new int[64];
    private int depth;

    ExpandedText(int capacity) {
        bytes = new byte[capacity + 16];
        places = new int[bytes.length];
    }

    static boolean isCommand(int b) {
        return b >= FRACTION && b < ' ';
    }

    int length() {
        return length;
    }

    int depth() {
        return depth;
    }

    /** The byte here, or 0 past the end. */
    byte at(int offset) {
        return offset >= 0 && offset < length ? bytes[offset] : 0;
    }

    int place(int offset) {
        int at = Math.min(offset, length - 1);
        while (at < length - 1 && (bytes[at] == OPEN || bytes[at] == OVER)) {
            at++;
        }
        return at < 0 ? 0 : places[at];
    }

    /** The closing mark of the group that opens here. */
    int close(int offset) {
        return places[offset];
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, length + more + length / 2);
            places = Arrays.copyOf(places, bytes.length);
        }
    }

    /** Adds bytes of the file, at their own places or, if it is not -1, at this site. */
    void copy(byte[] file, int from, int to, int site) {
        reserve(to - from);
        System.arraycopy(file, from, bytes, length, to - from);
        for (int at = from; at < to; at++) {
            places[length++] = site < 0 ? at : site;
        }
    }

    void add(byte b, int place) {
        reserve(1);
        bytes[length] = b;
        places[length++] = place;
    }

    void add(String text, int place) {
        for (byte b : text.getBytes(UTF_8)) {
            add(b, place);
        }
    }

    void dropSpace() {
        while (at(length - 1) == ' ') {
            length--;
        }
    }

    void openGroup(int place) {
        open = depth < open.length ? open : Arrays.copyOf(open, 2 * depth);
        open[depth++] = length;
        add(OPEN, place);
    }

    void closeGroup(int place) {
        if (depth == 0) {
            throw InputException.syntax("This `}` closes nothing.", place);
        }
        places[open[--depth]] = length;
        add(CLOSE, place);
    }

    void over(int place) {
        if (depth > 0) {
            bytes[open[depth - 1]] = OVER;
            closeGroup(place);
            openGroup(place);
        }
    }

    void requireClosed() {
        if (depth > 0) {
            throw InputException.syntax(
                    "This `{` is never closed. Expected `}` before the file ends.", places[open[depth - 1]]);
        }
    }

    int skipSpace(int from, int to) {
        int at = from;
        while (at < to && bytes[at] == ' ') {
            at++;
        }
        return at;
    }

    /** The text of a judgment or a label, in which a command that is not known, or a bar, is a fault. */
    TextSlice text(int from, int to, boolean aligned) {
        for (int at = from; at < to; at++) {
            if (bytes[at] >= ' ') {
                continue;
            }
            if (bytes[at] == UNKNOWN) {
                int end = at + 1;
                while (bytes[end] != UNKNOWN) {
                    end++;
                }
                throw InputException.syntax(
                        "The command " + Messages.quote("\\" + Utf8.string(bytes, at + 1, end))
                                + " is not known. If it is a macro, define it in this file with \\newcommand, since no"
                                + " other file is read.",
                        places[at]);
            }
            if ((isCommand(bytes[at]) && bytes[at] != OVERLINE) || bytes[at] == OVER) {
                throw InputException.syntax(
                        "A bar cannot stand inside a judgment or a label. Write a division with `/`.", place(at));
            }
        }
        return loose(from, to, aligned);
    }

    /** The text of anything, without its marks. In {@code aligned} text, an {@code &} parts nothing. */
    TextSlice loose(int from, int to, boolean aligned) {
        byte[] text = new byte[to - from];
        int[] origins = new int[text.length + 1];
        int count = 0;
        int end = from;
        boolean closed = false;
        for (int at = from; at < to; at++) {
            byte b = bytes[at];
            if ((b < 0 || b > ' ') && !closed) {
                origins[count] = places[at];
                text[count++] = b;
                end = at + 1;
                continue;
            }
            byte before = count == 0 ? (byte) ' ' : text[count - 1];
            if (b >= 0 && b <= ' ') {
                closed |= b == CLOSE;
                b = b == AMPERSAND ? (aligned ? TextSlice.THIN : TextSlice.PARTING) : b == UNKNOWN ? (byte) '\\' : b;
                if (!(IdentifierChars.isSpace(b) || b == '\\') || (b == ' ' && IdentifierChars.isSpace(before))) {
                    continue;
                }
                // Space in the source does not show, so it adds nothing to a gap that was asked for.
                count -= count > 0 && before == ' ' && b != '\\' ? 1 : 0;
            } else if (closed
                    && (InputStack.isLetter(before) || IdentifierChars.isDigit(before))
                    && InputStack.isLetter(b)) {
                // Words in groups of their own are two words.
                text[count] = ' ';
                origins[count++] = places[at];
            }
            if (IdentifierChars.isSpace(b) && end > from && !IdentifierChars.isSpace(before)) {
                origins[count] = places[end - 1] + 1;
            } else {
                origins[count] = places[at];
            }
            text[count++] = b;
            end = IdentifierChars.isSpace(b) ? end : at + 1;
            closed = false;
        }
        origins[count] = end > from ? places[end - 1] + 1 : place(from);
        return TextSlice.made(text, origins, count);
    }
}
