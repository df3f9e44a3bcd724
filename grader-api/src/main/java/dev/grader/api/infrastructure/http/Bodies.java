package dev.grader.api.infrastructure.http;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * Reads request bodies, never past their limit. A body that is not multipart is read by its content, whatever type it
 * claims, because {@code curl -d} calls everything a form.
 */
@Component
public final class Bodies {
    public static final String SUBMISSION = "submission";

    private final RequestLimits limits;
    private final RequestBodyReader bodyReader;

    Bodies(RequestLimits limits, RequestBodyReader bodyReader) {
        this.limits = limits;
        this.bodyReader = bodyReader;
    }

    public int largestSubmission() {
        return limits.submission();
    }

    /** When the last byte came of the body that has just been read, as exactly as the database keeps it. */
    public static Instant arrival(HttpServletRequest request) {
        return RequestBodyReader.arrival(request).truncatedTo(ChronoUnit.MICROS);
    }

    /** The body as it is. */
    public byte[] bytes(HttpServletRequest request, int limit) {
        return bodyReader.receive(request, limit, () -> RequestLimits.tooLarge("This request's body", limit));
    }

    /** A small JSON object with no fields but the known ones. An empty body has none. */
    public Fields fields(HttpServletRequest request, String... known) {
        return fields(request, RequestLimits.FIELDS, known);
    }

    /** The same, for an object that holds whole files. */
    public Fields fields(HttpServletRequest request, int limit, String... known) {
        return JsonFields.read(bytes(request, limit), List.of(known));
    }

    /** A JSON object or a multipart form, whose known fields include {@link #SUBMISSION}. */
    public Fields withSubmission(HttpServletRequest request, String... known) {
        boolean form = FormFields.isForm(request);
        byte[] body = bodyReader.receive(
                request, form ? limits.formWithSubmission() : limits.jsonWithSubmission(), limits::submissionTooLarge);
        Fields fields = form ? FormFields.read(request, body, List.of(known)) : JsonFields.read(body, List.of(known));
        if (fields.submission().length > limits.submission()) {
            throw limits.submissionTooLarge();
        }
        return fields;
    }
}
