package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.http.LowercaseEnum;
import java.util.Optional;

/** A member's place in a course. Each may do all that the ones before it may. */
public enum Role implements LowercaseEnum {
    STUDENT,
    ASSISTANT,
    INSTRUCTOR;

    public static Optional<Role> fromLabel(String label) {
        return LowercaseEnum.find(values(), label);
    }
}
