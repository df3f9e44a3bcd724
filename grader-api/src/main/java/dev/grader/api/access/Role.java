package dev.grader.api.access;

import dev.grader.api.http.Labelled;
import java.util.Optional;

/** A member's place in a course. Each may do all that the ones before it may. */
public enum Role implements Labelled {
    STUDENT,
    ASSISTANT,
    INSTRUCTOR;

    public static Optional<Role> labelled(String label) {
        return Labelled.among(values(), label);
    }
}
