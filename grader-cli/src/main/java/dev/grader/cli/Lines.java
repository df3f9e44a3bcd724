package dev.grader.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TextDecoder;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Standard input, a line at a time. A line that is no text spoils only itself. */
final class Lines {
    private static final int LONGEST = 64 << 20;

    private final InputStream in;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private boolean afterReturn;

    /** Waits for the first byte, by which it tells the UTF-16 that a Windows shell writes. */
    Lines(InputStream input) throws IOException {
        InputStream bytes = new BufferedInputStream(input);
        bytes.mark(1);
        boolean wide = bytes.read() >= 0xfe;
        bytes.reset();
        in = wide
                ? new ByteArrayInputStream(
                        TextDecoder.decode(bytes.readNBytes(Inputs.LARGEST)).getBytes(UTF_8))
                : bytes;
    }

    /** Moves to the next line, and says whether there is one. It never waits for more than that line. */
    boolean advance() throws IOException {
        line.reset();
        int b = in.read();
        b = afterReturn && b == '\n' ? in.read() : b;
        boolean any = b >= 0;
        for (; b >= 0 && b != '\n' && b != '\r'; b = in.read()) {
            if (line.size() <= LONGEST) {
                line.write(b);
            }
        }
        afterReturn = b == '\r';
        return any;
    }

    String text() {
        if (line.size() > LONGEST) {
            throw InputException.limit("This line is longer than " + (LONGEST >> 20) + " MiB, which is the limit.");
        }
        return TextDecoder.decode(line.toByteArray());
    }

    String describe(InputException exception) {
        return "column "
                + new SourceText(line.toByteArray()).place(exception.offset()).column() + ": " + exception.getMessage();
    }
}
