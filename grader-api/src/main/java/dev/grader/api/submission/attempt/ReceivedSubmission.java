package dev.grader.api.submission.attempt;

import dev.grader.api.course.exercise.ExerciseVersion;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A submission that has arrived and is not yet stored.
 *
 * @param at when its last byte arrived, so a slow upload cannot claim an earlier time, and waiting to be graded does
 *     not make it late
 * @param markedLate for a file from a class's zip, whether the LMS marked it late; otherwise null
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
