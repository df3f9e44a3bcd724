package dev.grader.api.submission.batch;

import dev.grader.api.course.exercise.ExerciseVersion;
import java.time.Instant;
import java.util.UUID;

/**
 * A stored batch.
 *
 * @param unmatched the names of the files that belong to no student, as JSON
 * @param done how many students have a result line
 */
record StoredBatch(
        UUID id,
        String course,
        ExerciseVersion exercise,
        String createdBy,
        Instant createdAt,
        String layout,
        String unmatched,
        int done,
        int total) {}
