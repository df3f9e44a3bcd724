package dev.grader.core.internal.text;

/** A piece of a submission: its offset, and its text, which is computed on demand. */
public interface SourceSpan {
    /** The offset in the submission at which it starts. */
    int start();

    TermText termText();

    /** Creates a syntax error that points at the start of this span. */
    default InputException error(String message) {
        return InputException.syntax(message, start());
    }
}
