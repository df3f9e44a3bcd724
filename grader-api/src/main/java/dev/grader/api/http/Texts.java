package dev.grader.api.http;

import dev.grader.core.GraderException;
import dev.grader.core.Internals;

/** Turns an uploaded file into text. */
public final class Texts {
    private Texts() {}

    /** In whichever common encoding it was saved. What is no text is refused as the named field. */
    public static String decode(String field, byte[] file) {
        try {
            return Internals.text(file);
        } catch (GraderException e) {
            throw Problem.unprocessable(e).at(field);
        }
    }
}
