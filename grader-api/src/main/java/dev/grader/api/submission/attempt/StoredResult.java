package dev.grader.api.submission.attempt;

import dev.grader.core.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The result of grading a submission once.
 *
 * @param report the report that the student may see, as JSON
 * @param fullReport the report that staff may see, or null if it is the same
 */
public record StoredResult(
        String rulesFingerprint,
        String graderVersion,
        String verdict,
        double score,
        double fraction,
        String report,
        @Nullable String fullReport) {

    public boolean isReadable() {
        return !verdict.equals(Verdict.UNREADABLE.label());
    }
}
