package dev.grader.core.internal.derivation.read.common;

import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.SourceSpan;
import dev.grader.core.internal.text.TermText;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A view of part of a text, which knows the place in the file of each byte. Its offsets count from its own start. */
public final class TextSlice implements SourceSpan {
    /** In a text that a reader made, a space that was asked for, such as LaTeX's {@code \;}. */
    public static final byte THIN = 0x0B;

    /** In such a text, a mark that parts premises, such as {@code &}. */
    public static final byte PARTING = '\f';

    /** The width of a gap with such a mark in it is at least this. */
    public static final int PARTED = 1 << 20;

    private final byte[] text;
    private final int @Nullable [] origins;
    private final int from;
    private final int to;

    private TextSlice(byte[] text, int @Nullable [] origins, int from, int to) {
        this.text = text;
        this.origins = origins;
        this.from = from;
        this.to = to;
    }

    /** Part of the file itself. */
    public static TextSlice of(byte[] file, int from, int to) {
        return new TextSlice(file, null, from, to);
    }

    /** A text that was made from the file, with the place of each byte and then that of its end. */
    public static TextSlice made(byte[] text, int[] origins, int length) {
        return new TextSlice(text, origins, 0, length);
    }

    /** Returns other text that is reported at the same offsets in the file, byte for byte. */
    public TextSlice withBytes(byte[] bytes) {
        return made(bytes, originsUpTo(bytes.length), bytes.length);
    }

    private int[] originsUpTo(int end) {
        int[] offsets = new int[end + 1];
        for (int at = 0; at <= end; at++) {
            offsets[at] = origin(at);
        }
        return offsets;
    }

    public int length() {
        return to - from;
    }

    public boolean isEmpty() {
        return to == from;
    }

    /** The byte here, or 0 outside the stretch. */
    public int at(int offset) {
        return offset < 0 || offset >= length() ? 0 : text[from + offset] & 0xFF;
    }

    public int last() {
        return at(length() - 1);
    }

    public int origin(int offset) {
        int at = from + Math.min(offset, length());
        return origins == null ? at : origins[at];
    }

    public TextSlice part(int start, int end) {
        return new TextSlice(text, origins, from + start, from + end);
    }

    public TextSlice from(int start) {
        return part(start, length());
    }

    public TextSlice trim() {
        return without("", "");
    }

    /** Without blanks at its ends, nor these characters at its start and those at its end. */
    public TextSlice without(String leading, String trailing) {
        int start = from;
        int end = to;
        while (start < end && (IdentifierChars.isSpace(text[start]) || leading.indexOf(text[start]) >= 0)) {
            start = Utf8.pastRun(text, start, end);
        }
        while (end > start && (IdentifierChars.isSpace(text[end - 1]) || trailing.indexOf(text[end - 1]) >= 0)) {
            end = Utf8.beforeRun(text, start, end);
        }
        return start == from && end == to ? this : new TextSlice(text, origins, start, end);
    }

    /** Without a pair of round or square brackets that is around all of it. */
    public TextSlice unbracketed() {
        int depth = 0;
        for (int at = 0; at < length(); at++) {
            int b = at(at);
            depth += b == '(' || b == '[' ? 1 : b == ')' || b == ']' ? -1 : 0;
            if (depth <= 0) {
                return at > 0 && at == length() - 1 ? part(1, at).trim() : this;
            }
        }
        return this;
    }

    public boolean isBracketed() {
        return unbracketed().length() < length();
    }

    public boolean isBlank() {
        return gapEnd(0) == length();
    }

    public TextSlice firstWord() {
        return part(0, wordEnd(0));
    }

    public TextSlice lastWord() {
        return from(wordStart(length()));
    }

    public TextSlice withoutFirstWord() {
        return from(wordEnd(0)).trim();
    }

    public TextSlice withoutLastWord() {
        return part(0, wordStart(length())).trim();
    }

    /** Past the byte here, or past all of a long run of it. */
    public int pastRun(int offset) {
        return Utf8.pastRun(text, from + offset, to) - from;
    }

    /** The first blank from here on, or the end. */
    public int wordEnd(int start) {
        int at = from + start;
        while (at < to && !IdentifierChars.isSpace(text[at])) {
            at++;
        }
        return at - from;
    }

    /** Where the word that ends here starts. */
    public int wordStart(int end) {
        int at = from + end;
        while (at > from && !IdentifierChars.isSpace(text[at - 1])) {
            at--;
        }
        return at - from;
    }

    /** The first byte from here on that is no blank, or the end. */
    public int gapEnd(int start) {
        int at = from + start;
        while (at < to && IdentifierChars.isSpace(text[at])) {
            at = Utf8.pastRun(text, at, to);
        }
        return at - from;
    }

    /** How wide the blanks from here on look, where a space is 1. */
    public int gapWidth(int start) {
        int width = 0;
        boolean parted = false;
        for (int at = from + start; at < to && IdentifierChars.isSpace(text[at]); ) {
            int next = Utf8.pastRun(text, at, to);
            parted |= text[at] == PARTING;
            long each = text[at] == '\t' ? 8 : text[at] == THIN ? 2 : 1;
            width = (int) Math.min(width + each * (next - at), PARTED - 1);
            at = next;
        }
        return parted ? PARTED : width;
    }

    /** What stands between the gaps that are at least this wide. */
    public List<TextSlice> pieces(int width) {
        List<TextSlice> pieces = new ArrayList<>();
        int start = gapEnd(0);
        for (int at = start; at < length(); ) {
            int end = wordEnd(at);
            boolean single = width > 1 && at(end) == ' ' && at(end + 1) > ' ';
            at = single ? end + 1 : gapEnd(end);
            if (!single && (at == length() || gapWidth(end) >= width)) {
                pieces.add(part(start, end));
                start = at;
            }
        }
        return pieces;
    }

    /** From the start of this one to the end of a later part of the same text. */
    public TextSlice through(TextSlice later) {
        return new TextSlice(text, origins, from, later.to);
    }

    /** Where a part of the same text starts, counted from the start of this one. */
    public int offsetOf(TextSlice part) {
        return part.from - from;
    }

    public boolean startsWith(int offset, byte[] prefix) {
        return Utf8.startsWith(text, from + offset, to, prefix);
    }

    void copyTo(byte[] buffer) {
        System.arraycopy(text, from, buffer, 0, length());
    }

    @Override
    public int start() {
        return origin(0);
    }

    @Override
    public TermText termText() {
        return TermText.of(Arrays.copyOfRange(text, from, to), originsUpTo(length()));
    }

    @Override
    public String toString() {
        return Utf8.string(text, from, to);
    }
}
