package dev.grader.core;

import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TextDecoder;

/** For callers that read files themselves. */
public final class InputFiles {
    private InputFiles() {}

    /**
     * Decodes a text file as the library does, detecting UTF-8, UTF-16 and the other common encodings.
     *
     * @throws GraderException if the bytes are not text
     */
    public static String decode(byte[] file) {
        return ExceptionTranslator.call(() -> TextDecoder.prose(file).text());
    }

    /**
     * Returns the report for a submission that you refuse to read, for example because it is too large. It is
     * {@link Verdict#UNREADABLE}, and has one {@code limit} finding with this message.
     */
    public static Report overLimit(String message) {
        return GradingResult.unreadable(InputException.limit(message), new SourceText(new byte[0]));
    }
}
