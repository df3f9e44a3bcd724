package dev.grader.api.submission.attempt;

import dev.grader.core.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One grading of a submission.
 *
 * @param report what its student may see, as JSON
 * @param fullReport what staff may see, or null if that is no more
 */
public record StoredResult(
        String rulesFingerprint,
        String graderVersion,
        String verdict,
        double score,
        String report,
        @Nullable String fullReport) {

    public boolean isReadable() {
        return !verdict.equals(Verdict.UNREADABLE.label());
    }
}
