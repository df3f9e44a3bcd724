package dev.grader.api.auth.access;

import java.security.Principal;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Whom a request's token or session stands for.
 *
 * @param administrator never true for a token that is limited to a course, whoever its user is
 * @param roles the user's, by course, as they were when the request came
 * @param course the one course that the token opens, or null if it opens all of its user's
 * @param token the id of the token
 * @param expires when the token does
 */
public record Caller(
        String user,
        boolean administrator,
        Map<String, Role> roles,
        @Nullable String course,
        UUID token,
        TokenKind kind,
        @Nullable Instant expires)
        implements Principal {
    @Override
    public String getName() {
        return user;
    }

    boolean covers(String other) {
        return course == null || course.equals(other);
    }

    /** Whether the user is on the staff of any course that the token opens. */
    public boolean isStaff() {
        return administrator
                || roles.entrySet().stream()
                        .anyMatch(entry ->
                                covers(entry.getKey()) && Permission.CHECK_ANYTHING.grantedTo(entry.getValue()));
    }
}
