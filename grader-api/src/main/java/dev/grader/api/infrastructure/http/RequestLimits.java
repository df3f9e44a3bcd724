package dev.grader.api.infrastructure.http;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.http.HttpStatus;
import org.springframework.util.unit.DataSize;

/** How much a request may hold. */
@ConfigurationProperties("grader")
record RequestLimits(DataSize maxSubmissionSize) {
    /** Room for a request's small fields. */
    static final int FIELDS = 64 * 1024;

    RequestLimits {
        if (maxSubmissionSize.toBytes() < 1 || maxSubmissionSize.compareTo(DataSize.ofMegabytes(256)) > 0) {
            throw new IllegalArgumentException("grader.max-submission-size must be from 1B to 256MB");
        }
    }

    int submission() {
        return (int) maxSubmissionSize.toBytes();
    }

    /** A JSON writer that keeps to ASCII spends six bytes on the two of a Greek letter. */
    int jsonWithSubmission() {
        return 3 * submission() + FIELDS;
    }

    int formWithSubmission() {
        return submission() + FIELDS;
    }

    ProblemException submissionTooLarge() {
        return tooLarge("A submission", submission()).at(Bodies.SUBMISSION);
    }

    static ProblemException tooLarge(String what, int limit) {
        return new ProblemException(HttpStatus.CONTENT_TOO_LARGE, what + " may have at most " + limit + " bytes.");
    }
}
