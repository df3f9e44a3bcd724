package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reads a stream one line at a time. A line with a bad encoding fails alone, and later lines can still be read. */
public final class LineReader {
    private static final int MAX_LINE_BYTES = 64 << 20;
    private static final int MAX_UTF16_BYTES = 512 << 20;

    private final InputStream in;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private boolean afterReturn;

    /** Blocks until the first byte arrives, which shows whether the input is the UTF-16 that a Windows shell writes. */
    public LineReader(InputStream input) throws IOException {
        InputStream bytes = new BufferedInputStream(input);
        bytes.mark(1);
        boolean wide = bytes.read() >= 0xfe;
        bytes.reset();
        in = wide
                ? new ByteArrayInputStream(
                        TextDecoder.decode(bytes.readNBytes(MAX_UTF16_BYTES)).getBytes(UTF_8))
                : bytes;
    }

    /** Moves to the next line, or returns false at the end. It never waits for input beyond that line. */
    public boolean advance() throws IOException {
        line.reset();
        int b = in.read();
        b = afterReturn && b == '\n' ? in.read() : b;
        boolean any = b >= 0;
        for (; b >= 0 && b != '\n' && b != '\r'; b = in.read()) {
            if (line.size() <= MAX_LINE_BYTES) {
                line.write(b);
            }
        }
        afterReturn = b == '\r';
        return any;
    }

    public String text() {
        if (line.size() > MAX_LINE_BYTES) {
            throw InputException.limit(
                    "This line is longer than " + (MAX_LINE_BYTES >> 20) + " MiB, which is the limit.");
        }
        return TextDecoder.decode(line.toByteArray());
    }

    /** Describes a problem with the current line, starting with its column. */
    public String describe(InputException exception) {
        return "column "
                + new SourceText(line.toByteArray())
                        .position(exception.offset())
                        .column() + ": " + exception.getMessage();
    }
}
