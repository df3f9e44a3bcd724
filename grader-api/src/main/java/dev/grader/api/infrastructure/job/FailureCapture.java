package dev.grader.api.infrastructure.job;

import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.GraderException;
import dev.grader.core.Internals;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;

/** Catches the failure to grade one student, so that it does not stop a job for the whole class. */
public final class FailureCapture {
    private FailureCapture() {}

    /**
     * Runs the work, and returns an error message if it failed. Database failures are rethrown, since only those are
     * worth a retry.
     */
    public static Optional<String> of(Runnable work, String what) {
        return capture(work, what, false);
    }

    /** Like {@link #of}, but a missing compiler or runtime is rethrown too, so that the job waits for it. */
    public static Optional<String> waitingForTools(Runnable work, String what) {
        return capture(work, what, true);
    }

    private static Optional<String> capture(Runnable work, String what, boolean waitsForTools) {
        try {
            work.run();
            return Optional.empty();
        } catch (DataAccessException | TransactionException e) {
            throw e;
        } catch (ProblemException refusal) {
            return Optional.of(refusal.detail());
        } catch (GraderException refusal) {
            if (waitsForTools && Internals.isMissingTool(refusal)) {
                throw refusal;
            }
            return Optional.of(String.valueOf(refusal.getMessage()));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            LoggerFactory.getLogger(FailureCapture.class).error("Grading {} failed", what, e);
            return Optional.of("The service failed. Its log has the cause.");
        }
    }
}
