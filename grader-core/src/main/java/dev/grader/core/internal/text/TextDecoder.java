package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Decodes every uploaded file, whatever its encoding, and keeps its line numbers. Throws {@link InputException} if the
 * file is not text or its encoding is ambiguous.
 */
public final class TextDecoder {
    private TextDecoder() {}

    /**
     * Decodes a file that contains prose, such as an exercise or a roster. It normalises unusual spaces, removes
     * invisible characters and a Markdown fence around the whole text, and ends lines in {@code \n}. Quotes and dashes
     * stay as typed.
     */
    public static String decode(byte[] bytes) {
        byte[] text = MarkdownFences.withoutOuter(normalize(bytes, false).bytes());
        return new String(text, UTF_8).replace("\r\n", "\n").replace('\r', '\n');
    }

    /**
     * Decodes a file in a system's notation, such as a derivation or a rule file. Look-alikes are also replaced by the
     * symbols that they stand for. If nothing changes, the result shares the given array.
     */
    public static SourceText notation(byte[] bytes) {
        SourceText source = normalize(bytes, true);
        return source.withBytes(MarkdownFences.fencedContent(source.bytes()));
    }

    private static SourceText normalize(byte[] bytes, boolean symbols) {
        int ascii = Utf8.asciiEnd(ByteBuffer.wrap(bytes), 0);
        byte[] text = EncodingDetector.toUtf8(bytes, ascii);
        LookalikeScanner lookalikes = new LookalikeScanner(text, symbols);
        LookalikeScanner.Match match = text == bytes && ascii == bytes.length ? null : lookalikes.next();
        if (match == null) {
            return new SourceText(text);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(text.length);
        int[] shifts = new int[16];
        int count = 0;
        int copied = 0;
        for (; match != null; match = lookalikes.next()) {
            out.write(text, copied, match.start() - copied);
            out.writeBytes(match.replacement().getBytes(UTF_8));
            copied = match.end();
            int lost = length(Utf8.string(text, match.start(), copied)) - length(match.replacement());
            if (lost != 0) {
                shifts = count < shifts.length ? shifts : Arrays.copyOf(shifts, 2 * count);
                shifts[count++] = out.size();
                shifts[count++] = lost;
            }
        }
        out.write(text, copied, text.length - copied);
        return new SourceText(out.toByteArray(), Arrays.copyOf(shifts, count));
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
