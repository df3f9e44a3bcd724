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

/** Detects a file's encoding, and converts it to well-formed UTF-8 with no byte-order mark. */
final class EncodingDetector {
    /** How many bytes at the start of a file are examined. */
    private static final int SAMPLE_BYTES = 1024;

    /** The Ctrl-Z with which old Windows tools end a file. */
    private static final byte END_OF_FILE = 0x1A;

    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private static final String ADVICE = " Save the file as UTF-8.";

    private EncodingDetector() {}

    /**
     * Converts to UTF-8, and returns the same array if nothing changes. The first {@code ascii} bytes are known to be
     * ASCII.
     */
    static byte[] toUtf8(byte[] bytes, int ascii) {
        BinaryFileDetector.rejectKnownFormats(bytes);
        Charset wide = wideCharset(bytes);
        byte[] text = wide == null ? bytes : transcode(bytes, wide);
        boolean marked = Utf8.startsWith(text, 0, text.length, BYTE_ORDER_MARK);
        int end = text.length;
        while (end > 0 && (text[end - 1] == 0 || text[end - 1] == END_OF_FILE)) {
            end--;
        }
        for (int at = 0; at < Math.min(end, SAMPLE_BYTES); at++) {
            if (text[at] == 0) {
                throw BinaryFileDetector.refusal("a binary file");
            }
        }
        int bad = wide == null ? firstMalformed(text, ascii) : -1;
        if (bad >= 0) {
            rejectMixedEncoding(text, bad, marked);
            return transcode(Arrays.copyOf(text, end), Charset.forName("windows-1252"));
        }
        return marked || end < text.length ? Arrays.copyOfRange(text, marked ? 3 : 0, end) : text;
    }

    /** Returns whether the file is text that is not Unicode, and is not UTF-8 with a few stray bytes either. */
    static boolean isCodePage(byte[] bytes) {
        BinaryFileDetector.rejectKnownFormats(bytes);
        if (wideCharset(bytes) != null
                || firstMalformed(bytes, 0) < 0
                || Utf8.startsWith(bytes, 0, bytes.length, BYTE_ORDER_MARK)) {
            return false;
        }
        // Some pairs of bytes in any code page happen to be UTF-8, but few whole words are.
        long balance = 0;
        for (int start = 0, end; start < bytes.length; start = end + 1) {
            end = start;
            while (end < bytes.length && bytes[end] < 0) {
                end++;
            }
            if (end > start) {
                balance += firstMalformed(Arrays.copyOfRange(bytes, start, end), 0) < 0 ? start - end : end - start;
            }
        }
        return balance >= 0;
    }

    /**
     * Detects UTF-16 or UTF-32 by a byte-order mark, or UTF-16 by the zero byte beside each ASCII character. Returns
     * null for any other encoding.
     */
    private static @Nullable Charset wideCharset(byte[] bytes) {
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
        int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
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

    /** Throws if part of the text is UTF-8, because reading it as Windows-1252 would garble that part. */
    private static void rejectMixedEncoding(byte[] text, int bad, boolean marked) {
        boolean mixed = marked;
        for (int at = 0; at < text.length && !mixed; at++) {
            // In Windows-1252, a capital with an accent and then a quote or a no-break space looks like UTF-8.
            int width = Utf8.checkedWidth(text, at);
            mixed = width > 2 || (width == 2 && (at < bad || (text[at] & 0xFF) <= 0xC3 || (text[at] & 0xFE) == 0xCE));
        }
        if (mixed) {
            throw InputException.syntax(
                    "This file mixes UTF-8 with another encoding: the byte " + hex(text[bad]) + " on line "
                            + lineOf(text, bad) + " is not UTF-8. Type that character again." + ADVICE,
                    bad);
        }
    }

    /** Returns the offset of the first byte that is not valid UTF-8, or -1. */
    private static int firstMalformed(byte[] text, int from) {
        ByteBuffer words = ByteBuffer.wrap(text);
        for (int at = Utf8.asciiEnd(words, from); at < text.length; ) {
            int width = Utf8.checkedWidth(text, at);
            if (width == 0) {
                return at;
            }
            at = Utf8.asciiEnd(words, at + width);
        }
        return -1;
    }

    /** The line number goes in the message itself, because only some kinds of file get a report with positions. */
    private static int lineOf(byte[] text, int offset) {
        return new SourceText(text).position(offset).line();
    }

    private static String hex(byte b) {
        return String.format(Locale.ROOT, "0x%02X", b);
    }
}
