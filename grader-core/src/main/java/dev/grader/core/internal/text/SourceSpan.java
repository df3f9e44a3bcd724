package dev.grader.core.internal.text;

/** Something that a student wrote: where it stands, and on demand its text. */
public interface SourceSpan {
    /** The offset in the submission at which it starts. */
    int start();

    TermText termText();

    /** Creates a syntax error that points at the start of this span. */
    default InputException error(String message) {
        return InputException.syntax(message, start());
    }
}
