package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads single characters from well-formed UTF-8. Submissions stay bytes, which halves their memory. */
public final class Utf8 {
    private Utf8() {}

    /** The number of bytes in the character that starts with this byte. */
    public static int width(byte lead) {
        return lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
    }

    public static boolean continues(byte b) {
        return (b & 0xC0) == 0x80;
    }

    /** Returns the number of bytes in the character at this offset, or 0 if they are not valid UTF-8. */
    static int checkedWidth(byte[] bytes, int at) {
        int width = width(bytes[at]);
        if (continues(bytes[at]) || width > 4 || width > bytes.length - at) {
            return 0;
        }
        for (int i = 1; i < width; i++) {
            if (!continues(bytes[at + i])) {
                return 0;
            }
        }
        int c = codePointAt(bytes, at);
        int needed = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
        return needed == width && c <= Character.MAX_CODE_POINT && (c < 0xD800 || c > 0xDFFF) ? width : 0;
    }

    /** Returns the offset of the next non-ASCII byte, or the end. It tests eight bytes at a time. */
    static int asciiEnd(ByteBuffer bytes, int from) {
        int end = bytes.limit();
        int at = from;
        for (; at < end - 7; at += 8) {
            long high = bytes.getLong(at) & 0x8080808080808080L;
            if (high != 0) {
                return at + Long.numberOfLeadingZeros(high) / 8;
            }
        }
        while (at < end && bytes.get(at) >= 0) {
            at++;
        }
        return at;
    }

    /**
     * Advances one byte, or past a whole run of the same byte if it is long. Drawings are mostly runs of spaces and
     * dashes, so this makes them fast to scan.
     */
    public static int skipRun(byte[] bytes, int at, int to) {
        if (to - at <= 8 || bytes[at + 1] != bytes[at] || bytes[at + 8] != bytes[at]) {
            return at + 1;
        }
        int same = Arrays.mismatch(bytes, at, to - 1, bytes, at + 1, to);
        return same < 0 ? to : at + same + 1;
    }

    /** Moves back one byte, or 64 bytes if those are all the same. */
    public static int skipRunBack(byte[] bytes, int from, int end) {
        int block = end - 64;
        boolean run = block >= from && bytes[block] == bytes[end - 1];
        return run && Arrays.equals(bytes, block, end - 1, bytes, block + 1, end) ? block : end - 1;
    }

    public static int codePointAt(byte[] bytes, int at) {
        byte lead = bytes[at];
        if (lead >= 0) {
            return lead;
        }
        int width = width(lead);
        int c = lead & (0x7F >> width);
        for (int i = 1; i < width; i++) {
            c = (c << 6) | (bytes[at + i] & 0x3F);
        }
        return c;
    }

    /** The columns that a character takes in a fixed-width font: none for an accent, two for an ideograph. */
    public static int columns(int c) {
        if (c < 0x300) {
            return 1;
        }
        boolean wide = (c >= 0x2E80 && c <= 0xA4CF) || (c >= 0xAC00 && c <= 0xD7A3);
        return Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
    }

    public static int columns(String text) {
        int columns = 0;
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            columns += columns(text.codePointAt(i));
        }
        return columns;
    }

    /**
     * Encodes the text. A lone surrogate becomes U+FFFD, because the JDK would make it {@code ?}, which means a hole.
     */
    public static byte[] bytes(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return text.replaceAll("\\p{Cs}", "\uFFFD").getBytes(UTF_8);
            }
        }
        return text.getBytes(UTF_8);
    }

    public static String string(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, UTF_8);
    }

    public static boolean startsWith(byte[] bytes, int at, int end, byte[] prefix) {
        if (prefix.length > end - at) {
            return false;
        }
        for (int i = 0; i < prefix.length; i++) {
            if (bytes[at + i] != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
