package dev.grader.api.submission.attempt;

import dev.grader.api.course.exercise.ExerciseVersion;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A submission that has arrived and is not yet stored.
 *
 * @param at when its last byte arrived, so that neither a slow upload nor a wait to be graded moves its time
 * @param markedLate for a file from a class's zip, whether the LMS took it for late; else null
 * @param key the caller's Idempotency-Key
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and megabytes are not worth copying.
public record ReceivedSubmission(
        String course,
        ExerciseVersion exercise,
        String student,
        String submittedBy,
        Instant at,
        @Nullable Boolean markedLate,
        @Nullable String key,
        byte[] submission) {}
