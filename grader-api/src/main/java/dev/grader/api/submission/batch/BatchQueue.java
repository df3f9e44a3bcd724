package dev.grader.api.submission.batch;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.infrastructure.body.RequestLimits;
import dev.grader.api.infrastructure.crypto.Secrets;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.job.Job;
import dev.grader.core.Batch;
import dev.grader.core.GraderException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/**
 * Accepts a class's zip. It is validated at once, and stored in the same transaction as the job that will grade it.
 */
@Component
record BatchQueue(Batches batches, RequestLimits limits, SchedulerClient scheduler, TransactionTemplate transaction) {
    /** A batch, and whether an earlier request with the same key stored it. */
    record EnqueueResult(StoredBatch batch, boolean replayed) {}

    EnqueueResult accept(CourseAccess courseAccess, ExerciseVersion exercise, Path zip, @Nullable String key)
            throws IOException {
        MessageDigest sha = Secrets.sha256();
        try (var in = new DigestInputStream(Files.newInputStream(zip), sha)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        byte[] digest = sha.digest();
        Supplier<Optional<EnqueueResult>> replay = () -> batches.withKey(exercise, courseAccess.user(), key, digest)
                .map(first -> new EnqueueResult(first, true));
        try {
            return replay.get()
                    .orElseGet(() -> new EnqueueResult(add(courseAccess, exercise, zip, key, digest), false));
        } catch (DuplicateKeyException retryWasFaster) {
            return replay.get().orElseThrow();
        }
    }

    private StoredBatch add(
            CourseAccess courseAccess, ExerciseVersion exercise, Path zip, @Nullable String key, byte[] digest) {
        StoredBatch batch;
        try (var opened = Batch.open(zip, limits.maxSubmissionBytes())) {
            batch = new StoredBatch(
                    UUID.randomUUID(),
                    courseAccess.course(),
                    exercise,
                    courseAccess.user(),
                    Instant.now(),
                    opened.layout(),
                    JsonMapper.shared().writeValueAsString(opened.unmatched()),
                    0,
                    opened.handIns().size());
        } catch (GraderException e) {
            throw ProblemException.unprocessable(
                    String.valueOf(e.getMessage()).replace(String.valueOf(zip.getFileName()), "the upload"));
        }
        if (batch.total() == 0) {
            throw ProblemException.unprocessable("There is no submission in this zip.");
        }
        transaction.executeWithoutResult(status -> {
            try {
                batches.add(batch, zip, key, digest);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Job.enqueue(scheduler, BatchJob.NAME, batch.id());
        });
        return batch;
    }
}
