package dev.grader.api.infrastructure.http;

import dev.grader.core.GraderException;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/** Refuses a request. Any feature may throw it, and it is sent as RFC 9457 problem details. */
public final class ProblemException extends ErrorResponseException {
    private static final int MAX_QUOTE_LENGTH = 60;

    public ProblemException(HttpStatus status, String detail) {
        super(status, ProblemDetail.forStatusAndDetail(status, detail), null);
    }

    public static ProblemException badRequest(String detail) {
        return new ProblemException(HttpStatus.BAD_REQUEST, detail);
    }

    /** Returns the value of a field that is required only in some requests, or throws a 400 if it is absent. */
    public static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw badField(field, "is required");
        }
        return value;
    }

    /** Returns a 400 for a field, parameter or header that is missing or malformed. */
    public static ProblemException badField(String field, String error) {
        return badRequest(quote(field) + " " + error + ".").withField(field);
    }

    /** Returns a 422, for a request that is well formed but cannot be carried out. */
    public static ProblemException unprocessable(String detail) {
        return new ProblemException(HttpStatus.UNPROCESSABLE_CONTENT, detail);
    }

    /** Returns a 422 with the engine's own message. */
    public static ProblemException unprocessable(GraderException refusal) {
        return unprocessable(String.valueOf(refusal.getMessage()));
    }

    /** Runs the work, and turns an error from the engine into a 422 that names this field. */
    public static <T extends @Nullable Object> T blamingField(String field, Supplier<T> work) {
        try {
            return work.get();
        } catch (GraderException e) {
            throw unprocessable(e).withField(field);
        }
    }

    /** Returns a 409, for a request that conflicts with the current state. */
    public static ProblemException conflict(String detail) {
        return new ProblemException(HttpStatus.CONFLICT, detail);
    }

    public static ProblemException tooMany(String what, Duration wait) {
        long seconds = wait.toSeconds() + 1;
        var problem = new ProblemException(
                HttpStatus.TOO_MANY_REQUESTS, "Too many " + what + ". Try again in " + seconds + " s.");
        problem.getHeaders().set(HttpHeaders.RETRY_AFTER, String.valueOf(seconds));
        return problem;
    }

    public String detail() {
        return String.valueOf(getBody().getDetail());
    }

    public static ProblemException forbidden(String detail) {
        return new ProblemException(HttpStatus.FORBIDDEN, detail);
    }

    public static ProblemException notFound(String what, String id) {
        return new ProblemException(
                HttpStatus.NOT_FOUND, "There is no " + what + " " + quote(id) + " that you can see.");
    }

    /** Adds the property {@code field}, which tells a client program which field is wrong. */
    public ProblemException withField(String field) {
        getBody().setProperty("field", shorten(field));
        return this;
    }

    /** Quotes the caller's text for a message, truncated and made printable. */
    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    private static String shorten(String text) {
        return Texts.truncate(text, MAX_QUOTE_LENGTH);
    }
}
