package dev.grader.api.submission.batch;

import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import dev.grader.api.infrastructure.body.RequestLimits;
import dev.grader.api.infrastructure.job.Job;
import dev.grader.core.HandIn;
import dev.grader.core.Internals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The job that grades a batch. After any interruption it resumes at the first student who has no result line. */
@Configuration(proxyBeanMethods = false)
record BatchJob(Batches batches, RequestLimits limits, BatchStudentGrader studentGrader) {
    static final String NAME = "grade-batch";

    @Bean
    CustomTask<Void> gradeBatch() {
        return Job.define(
                NAME,
                (id, stop) -> batches.find(UUID.fromString(id))
                        .map(batch -> work(batch, stop))
                        .orElse(true));
    }

    /** Grades the remaining students. Returns false if it had to pause. */
    private boolean work(StoredBatch batch, Job.StopSignal stop) {
        if (batch.done() >= batch.total()) {
            return true;
        }
        try (TempZip zip = new TempZip()) {
            batches.copyZip(batch, zip.path);
            try (var opened = Internals.reopen(zip.path, limits.maxSubmissionBytes())) {
                List<HandIn> handIns = opened.handIns();
                for (int i = batch.done(); i < handIns.size(); i++) {
                    List<BatchStudentGrader.ResultLine> lines = studentGrader.grade(batch, i, handIns.get(i));
                    // A shutdown may have interrupted this student's grading, so redo it. A stored attempt is found
                    // again by its key.
                    if (stop.isShutdown()) {
                        return false;
                    }
                    batches.addLines(batch, i, lines);
                    if (stop.shouldPause()) {
                        return false;
                    }
                }
                return true;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
