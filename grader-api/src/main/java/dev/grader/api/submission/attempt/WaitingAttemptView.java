package dev.grader.api.submission.attempt;

import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A program that is stored but cannot be graded yet.
 *
 * @param id the id of the attempt that it will become
 * @param waiting always true, which tells it from an attempt
 * @param reason for staff, what the service lacks
 */
record WaitingAttemptView(
        UUID id,
        String course,
        String exercise,
        String student,
        Instant submittedAt,
        boolean waiting,
        @Nullable String reason) {
    static WaitingAttemptView of(WaitingAttempts.Waiting waiting, CourseAccess viewer) {
        return new WaitingAttemptView(
                waiting.id(),
                waiting.course(),
                waiting.exercise().name(),
                waiting.student(),
                waiting.at(),
                true,
                viewer.may(Permission.SEE_ANSWERS) ? waiting.reason() : null);
    }
}
