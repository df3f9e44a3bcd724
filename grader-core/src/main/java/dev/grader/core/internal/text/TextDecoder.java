package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The one place where a file's bytes become text, however the file was saved. Every line keeps its number. A file
 * that is no text, or whose encoding is in doubt, is a {@link InputException}.
 */
public final class TextDecoder {
    private TextDecoder() {}

    /**
     * A file that has people's own words in it, such as an exercise or a roster. Odd spaces, invisible marks and a
     * Markdown fence around the whole are gone, and lines end in {@code \n}; quotes and dashes stay as typed.
     */
    public static String decode(byte[] bytes) {
        byte[] text = MarkdownFences.withoutOuter(tidy(bytes, false).bytes());
        return new String(text, UTF_8).replace("\r\n", "\n").replace('\r', '\n');
    }

    /**
     * A file in a system's notation, such as a derivation or a rule file, in which look-alikes also become the
     * symbols that they stand for. The source holds the very array that it was given if that needs no change.
     */
    public static SourceText notation(byte[] bytes) {
        SourceText source = tidy(bytes, true);
        return source.withBytes(MarkdownFences.inside(source.bytes()));
    }

    private static SourceText tidy(byte[] bytes, boolean symbols) {
        int ascii = Utf8.asciiEnd(ByteBuffer.wrap(bytes), 0);
        byte[] text = EncodingDetector.utf8(bytes, ascii);
        LookalikeScanner lookalikes = new LookalikeScanner(text, symbols);
        if ((text == bytes && ascii == bytes.length) || !lookalikes.find()) {
            return new SourceText(text);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(text.length);
        int[] shifts = new int[16];
        int count = 0;
        int copied = 0;
        do {
            out.write(text, copied, lookalikes.start() - copied);
            out.writeBytes(lookalikes.plain().getBytes(UTF_8));
            copied = lookalikes.end();
            if (lookalikes.lost() != 0) {
                shifts = count < shifts.length ? shifts : Arrays.copyOf(shifts, 2 * count);
                shifts[count++] = out.size();
                shifts[count++] = lookalikes.lost();
            }
        } while (lookalikes.find());
        out.write(text, copied, text.length - copied);
        return new SourceText(out.toByteArray(), Arrays.copyOf(shifts, count));
    }
}
