package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells how a file is encoded, and gives its text as well-formed UTF-8 with no byte-order mark. */
final class EncodingDetector {
    /** How much of a file is looked at to tell what it is. */
    private static final int HEAD = 1024;

    /** The Ctrl-Z with which old Windows tools end a file. */
    private static final byte END_OF_FILE = 0x1A;

    private static final String ADVICE = " Save the file as UTF-8.";

    private EncodingDetector() {}

    /** The same array, if it is that already. Its first {@code ascii} bytes are known to be ASCII. */
    static byte[] utf8(byte[] bytes, int ascii) {
        BinaryFileDetector.refuseKnown(bytes);
        Charset wide = wide(bytes);
        byte[] text = wide == null ? bytes : transcode(bytes, wide);
        boolean marked = Utf8.startsWith(text, 0, text.length, new byte[] {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF});
        int end = text.length;
        while (end > 0 && (text[end - 1] == 0 || text[end - 1] == END_OF_FILE)) {
            end--;
        }
        for (int at = 0; at < Math.min(end, HEAD); at++) {
            if (text[at] == 0) {
                throw BinaryFileDetector.refusal("a binary file");
            }
        }
        int bad = wide == null ? malformed(text, ascii) : -1;
        if (bad >= 0) {
            requireLegacy(text, bad, marked);
            return transcode(Arrays.copyOf(text, end), Charset.forName("windows-1252"));
        }
        return marked || end < text.length ? Arrays.copyOfRange(text, marked ? 3 : 0, end) : text;
    }

    /** UTF-16 or UTF-32, by its mark; or UTF-16 by the zero beside each ASCII character. */
    private static @Nullable Charset wide(byte[] bytes) {
        if (bytes.length < 2) {
            return null;
        }
        int first = bytes.length < 4
                ? (bytes[0] << 24) | ((bytes[1] & 0xFF) << 16) | 1
                : ByteBuffer.wrap(bytes).getInt();
        if (first == 0xFFFE0000 || first == 0xFEFF) {
            return Charset.forName(first == 0xFEFF ? "UTF-32BE" : "UTF-32LE");
        }
        int[] zeros = new int[2];
        int pairs = Math.min(bytes.length, HEAD) / 2;
        for (int at = 0; at < 2 * pairs; at++) {
            zeros[at % 2] += bytes[at] == 0 && bytes[at ^ 1] != 0 ? 1 : 0;
        }
        if (first >>> 16 == 0xFFFE || 2 * zeros[1] > pairs) {
            return UTF_16LE;
        }
        return first >>> 16 == 0xFEFF || 2 * zeros[0] > pairs ? UTF_16BE : null;
    }

    private static byte[] transcode(byte[] bytes, Charset charset) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            return charset.newDecoder().decode(in).toString().getBytes(UTF_8);
        } catch (CharacterCodingException e) {
            throw charset.name().startsWith("UTF")
                    ? InputException.syntax("This " + charset.name() + " file is damaged or cut short." + ADVICE, 0)
                    : InputException.syntax(
                            "This text is neither UTF-8 nor Windows-1252, which has no byte such as the "
                                    + hex(bytes[in.position()]) + " on line " + lineOf(bytes, in.position()) + "."
                                    + ADVICE,
                            in.position());
        }
    }

    /** Text that is UTF-8 in part would be garbled if it were read as Windows-1252. */
    private static void requireLegacy(byte[] text, int bad, boolean marked) {
        boolean mixed = marked;
        for (int at = 0; at < text.length && !mixed; at++) {
            // In Windows-1252, a capital with an accent and then a quote or a no-break space looks like UTF-8.
            int width = Utf8.wellFormed(text, at);
            mixed = width > 2 || (width == 2 && (at < bad || (text[at] & 0xFF) <= 0xC3 || (text[at] & 0xFE) == 0xCE));
        }
        if (mixed) {
            throw InputException.syntax(
                    "This file mixes UTF-8 with another encoding: the byte " + hex(text[bad]) + " on line "
                            + lineOf(text, bad) + " is not UTF-8. Type that character again." + ADVICE,
                    bad);
        }
    }

    /** The first byte that is not UTF-8, or -1. */
    private static int malformed(byte[] text, int from) {
        ByteBuffer words = ByteBuffer.wrap(text);
        for (int at = Utf8.asciiEnd(words, from); at < text.length; ) {
            int width = Utf8.wellFormed(text, at);
            if (width == 0) {
                return at;
            }
            at = Utf8.asciiEnd(words, at + width);
        }
        return -1;
    }

    /** It is said in the message, as only some kinds of file get a report with places. */
    private static int lineOf(byte[] text, int offset) {
        return new SourceText(text).place(offset).line();
    }

    private static String hex(byte b) {
        return String.format(Locale.ROOT, "0x%02X", b);
    }
}
