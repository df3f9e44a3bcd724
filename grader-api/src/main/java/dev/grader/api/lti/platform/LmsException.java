package dev.grader.api.lti.platform;

import dev.grader.api.infrastructure.http.ProblemException;
import java.time.Duration;
import org.springframework.http.HttpStatus;

/** A call to an LMS that did not succeed. The message says why, in words for an instructor. */
public final class LmsException extends RuntimeException {
    /** The status of a call that got no usable response, and so may or may not have taken effect. */
    public static final int NO_RESPONSE = 0;

    /** The status of a call that was never sent. */
    public static final int NOT_SENT = -1;

    private final int status;
    private final String body;
    private final Duration retryAfter;

    public LmsException(String message, int status) {
        this(message, status, "", Duration.ZERO);
    }

    LmsException(String message, int status, String body, Duration retryAfter) {
        super(message);
        this.status = status;
        this.body = body;
        this.retryAfter = retryAfter;
    }

    public int status() {
        return status;
    }

    /** Returns the start of the LMS's response body. */
    public String body() {
        return body;
    }

    public Duration retryAfter() {
        return retryAfter;
    }

    public ProblemException asProblem() {
        return new ProblemException(HttpStatus.BAD_GATEWAY, String.valueOf(getMessage()));
    }
}
