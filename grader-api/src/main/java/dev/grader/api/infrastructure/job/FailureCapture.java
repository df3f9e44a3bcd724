package dev.grader.api.infrastructure.job;

import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.GraderException;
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
        try {
            work.run();
            return Optional.empty();
        } catch (DataAccessException | TransactionException e) {
            throw e;
        } catch (ProblemException refusal) {
            return Optional.of(refusal.detail());
        } catch (GraderException refusal) {
            return Optional.of(String.valueOf(refusal.getMessage()));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            LoggerFactory.getLogger(FailureCapture.class).error("Grading {} failed", what, e);
            return Optional.of("The service failed. Its log has the cause.");
        }
    }
}
