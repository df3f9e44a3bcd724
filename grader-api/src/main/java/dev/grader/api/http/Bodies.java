package dev.grader.api.http;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.util.WebUtils;

/**
 * Reads request bodies, never past their limit. A body that is not multipart is read by its content, whatever type it
 * claims, because {@code curl -d} calls everything a form.
 */
@Component
public final class Bodies {
    public static final String SUBMISSION = "submission";

    private static final String WAITED = "grader.waited";

    /** Reading a body takes several times its size, and grading it needs the rest of the heap. */
    private final Room room =
            new Room((int) Math.min(Runtime.getRuntime().maxMemory() / 32, Integer.MAX_VALUE), Duration.ofMinutes(2));

    private final Limits limits;

    Bodies(Limits limits) {
        this.limits = limits;
    }

    public int largestSubmission() {
        return limits.submission();
    }

    /** When the body that has just been read would have arrived, had it not waited for other users'. */
    public static Instant arrival(HttpServletRequest request) {
        Duration waited = request.getAttribute(WAITED) instanceof Duration time ? time : Duration.ZERO;
        return Instant.now().minus(waited).truncatedTo(ChronoUnit.MICROS);
    }

    /** The body as it is. */
    public byte[] bytes(HttpServletRequest request, int limit) {
        return read(request, limit, () -> Limits.tooLarge("This request's body", limit));
    }

    /** A small JSON object with no fields but the known ones. An empty body has none. */
    public Fields fields(HttpServletRequest request, String... known) {
        return fields(request, Limits.FIELDS, known);
    }

    /** The same, for an object that holds whole files. */
    public Fields fields(HttpServletRequest request, int limit, String... known) {
        return JsonFields.read(bytes(request, limit), List.of(known));
    }

    /** A JSON object or a multipart form, whose known fields include {@link #SUBMISSION}. */
    public Fields withSubmission(HttpServletRequest request, String... known) {
        var form = WebUtils.getNativeRequest(request, MultipartHttpServletRequest.class);
        Fields fields = form == null
                ? JsonFields.read(
                        read(request, limits.jsonWithSubmission(), limits::submissionTooLarge), List.of(known))
                : readForm(form, List.of(known));
        if (fields.submission().length > limits.submission()) {
            throw limits.submissionTooLarge();
        }
        return fields;
    }

    private Fields readForm(MultipartHttpServletRequest form, List<String> known) {
        var fields = new Fields(known);
        long length = form.getContentLengthLong();
        if (length < 0 || (length > Limits.FIELDS && length <= limits.formWithSubmission())) {
            makeRoom(form, limits.formWithSubmission());
        }
        try {
            // Parses the form through Spring, which tells a form that is too large from one that is malformed.
            form.getMultiFileMap();
            for (Part part : form.getParts()) {
                boolean upload = part.getSubmittedFileName() != null && !known.contains(part.getName());
                try (InputStream content = part.getInputStream()) {
                    fields.add(upload ? SUBMISSION : part.getName(), Fields.Type.TEXT, content.readAllBytes());
                }
            }
            return fields;
        } catch (MaxUploadSizeExceededException e) {
            throw limits.submissionTooLarge();
        } catch (MultipartException | ServletException | IOException e) {
            throw new Problem(HttpStatus.BAD_REQUEST, "The body is not a whole multipart/form-data form.");
        }
    }

    /** For the rest of the request. A body that does not say how long it is gets room for the most. */
    private void makeRoom(HttpServletRequest request, int most) {
        long length = request.getContentLengthLong();
        Room.Lease lease = room.take(String.valueOf(request.getRemoteUser()), length < 0 ? most : length);
        RequestContextHolder.currentRequestAttributes()
                .registerDestructionCallback(WAITED, lease.release(), RequestAttributes.SCOPE_REQUEST);
        request.setAttribute(WAITED, lease.waited());
    }

    private byte[] read(HttpServletRequest request, int limit, Supplier<Problem> tooLarge) {
        if (request.getContentLengthLong() > limit) {
            throw tooLarge.get();
        }
        try {
            InputStream in = request.getInputStream();
            byte[] body = in.readNBytes(Math.min(limit, Limits.FIELDS) + 1);
            if (body.length > Limits.FIELDS && body.length <= limit) {
                makeRoom(request, limit);
                body = new SequenceInputStream(new ByteArrayInputStream(body), in).readNBytes(limit + 1);
            }
            if (body.length > limit) {
                throw tooLarge.get();
            }
            return body;
        } catch (IOException e) {
            throw new Problem(HttpStatus.BAD_REQUEST, "The body did not arrive whole.");
        }
    }
}
