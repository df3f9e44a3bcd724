package dev.grader.api.infrastructure.http;

import dev.grader.core.InputFiles;

/** Decodes and sanitises text that comes from outside the service. */
public final class Texts {
    private Texts() {}

    /** Decodes a file in any common encoding. If it is not text, throws a 422 that names the field. */
    public static String decode(String field, byte[] file) {
        return ProblemException.blamingField(field, () -> InputFiles.decode(file));
    }

    /** Truncates text and makes it printable, for a message or a database column. */
    public static String truncate(String text, int maxLength) {
        return printable(text.length() > maxLength ? text.substring(0, maxLength) + "…" : text);
    }

    /** Replaces control characters and lone surrogates with U+FFFD. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}]", "\uFFFD");
    }
}
