package dev.grader.api.submission.batch;

import dev.grader.api.submission.attempt.StoredResult;
import dev.grader.core.Exercise;
import dev.grader.core.Report;
import org.jspecify.annotations.Nullable;

/**
 * A file of a batch that has been graded and is not yet stored.
 *
 * @param result the result as an attempt would store it; null if the file belongs to no member
 */
record GradedFile(
        Exercise exercise,

        BatchFile.Chosen chosen,
        @Nullable StoredResult result) {
    String name() {
        return chosen.name();
    }

    Report report() {
        return chosen.report();
    }
}
