package dev.grader.api.infrastructure.http;

import dev.grader.core.InputFiles;

/** Makes text from outside fit to use. */
public final class Texts {
    private Texts() {}

    /** A file in whichever common encoding it was saved. What is no text is refused as the named field. */
    public static String decode(String field, byte[] file) {
        return ProblemException.blamingField(field, () -> InputFiles.decode(file));
    }

    /** For a message or a column of text. */
    public static String truncate(String text, int maxLength) {
        return printable(text.length() > maxLength ? text.substring(0, maxLength) + "…" : text);
    }

    /** Replaces control characters and lone surrogates with U+FFFD. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}]", "\uFFFD");
    }
}
