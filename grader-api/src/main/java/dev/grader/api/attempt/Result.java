package dev.grader.api.attempt;

import dev.grader.api.grading.Engine;
import dev.grader.core.Exercise;
import dev.grader.core.Report;
import dev.grader.core.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One grading of a submission.
 *
 * @param report what its student may see, as JSON
 * @param fullReport what staff may see, or null if that is no more
 */
public record Result(
        String rulesFingerprint,
        String graderVersion,
        String verdict,
        double score,
        String report,
        @Nullable String fullReport) {
    public static Result of(Report report, Exercise exercise, Engine engine) {
        return of(report, report.toJson(), exercise, engine);
    }

    /** With {@code own} for what the student may see. */
    static Result of(Report report, String own, Exercise exercise, Engine engine) {
        String full = report.inFull().toJson();
        return new Result(
                engine.fingerprint(exercise.semantics()),
                engine.version(),
                report.verdict().label(),
                report.score(),
                own,
                full.equals(own) ? null : full);
    }

    public boolean isReadable() {
        return !verdict.equals(Verdict.UNREADABLE.label());
    }
}
