package dev.grader.core.internal.text;

/** Recognises text that was corrupted by a wrong encoding, so that a syntax error can name the cause. */
public final class MojibakeDetector {
    private MojibakeDetector() {}

    /** Adds the likely cause to the exception's message if the text at its offset looks corrupted. */
    public static InputException explain(InputException exception, byte[] text) {
        int at = exception.offset();
        if (exception.isLimit() || at >= text.length || Utf8.continues(text[at])) {
            return exception;
        }
        String near = Utf8.string(text, at, Math.min(text.length, at + 16));
        String cause;
        if (near.startsWith("?") || near.startsWith("\uFFFD")) {
            cause = " If you typed a symbol here, it was lost when the file was saved in an encoding that lacks it.";
        } else if (near.matches("(?s)[âÎÏÃ][^\\p{Alnum}\\s].*")) {
            cause = " This looks like a symbol of UTF-8 text that was opened as Windows-1252 and saved again.";
        } else {
            return exception;
        }
        return InputException.syntax(
                exception.getMessage() + cause + " Type it again, or its ASCII spelling, and save the file as UTF-8.",
                at);
    }
}
