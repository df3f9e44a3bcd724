package dev.grader.api.access;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Whom a request's token or session stands for.
 *
 * @param administrator never true for a token that is limited to a course, whoever its user is
 * @param staff whether the user is on the staff of any course
 * @param course the one course that the token opens, or null if it opens all of its user's
 * @param token the id of the token
 * @param expires when the token does
 */
public record Caller(
        String user,
        boolean administrator,
        boolean staff,
        @Nullable String course,
        UUID token,
        TokenKind kind,
        @Nullable Instant expires) {
    boolean opens(String other) {
        return course == null || course.equals(other);
    }
}
