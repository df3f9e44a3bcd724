package dev.grader.api.infrastructure.job;

import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.GraderException;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;

/** Keeps one student's trouble from stopping a job for a whole class. */
public final class FailureCapture {
    private FailureCapture() {}

    /**
     * Does the work, and says why if it could not be done. Only a failure of the database is thrown, as only that is worth
     * another try.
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
