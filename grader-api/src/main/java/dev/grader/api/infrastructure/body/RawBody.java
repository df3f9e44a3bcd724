package dev.grader.api.infrastructure.body;

import static java.util.Objects.requireNonNull;
import static org.springframework.web.context.request.RequestAttributes.SCOPE_REQUEST;

import dev.grader.api.infrastructure.http.ProblemException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * A route parameter for a request body as bytes. Nothing is read until the route calls one of these methods, and never
 * more than the limit that it gives; a longer body is a 413.
 */
public final class RawBody {
    /** The request attribute that holds the {@link Runnable} which releases this body's memory. */
    static final String MEMORY_LEASE = "grader.lease";

    private interface ClientRead<T> {
        T read() throws IOException;
    }

    private final HttpServletRequest request;
    private final BodyMemoryLimiter memoryLimiter;
    private @Nullable Instant arrivedAt;

    RawBody(HttpServletRequest request, BodyMemoryLimiter memoryLimiter) {
        this.request = request;
        this.memoryLimiter = memoryLimiter;
    }

    /** Returns the body as it was sent. */
    public byte[] bytes(int limit) {
        return bytes(limit, () -> RequestLimits.tooLarge("This request's body", limit));
    }

    /**
     * A large body is spooled to disk first, and only then waits for the memory limiter. So a slow client holds no
     * memory, and the wait does not change the body's time of arrival.
     */
    byte[] bytes(int limit, Supplier<ProblemException> tooLarge) {
        InputStream in = open(limit, tooLarge);
        int small = Math.min(limit, RequestLimits.SMALL_BODY_BYTES);
        byte[] start = fromClient(() -> in.readNBytes(small + 1));
        if (start.length > limit) {
            throw tooLarge.get();
        }
        if (start.length <= small) {
            arrivedAt = Instant.now();
            return start;
        }
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), in);
        try (FileChannel spool = SpoolFile.of(out -> copy(whole, out, limit, tooLarge))) {
            arrivedAt = Instant.now();
            int size = (int) spool.size();
            Runnable lease = memoryLimiter.acquire(String.valueOf(request.getRemoteUser()), size);
            request.setAttribute(MEMORY_LEASE, lease);
            RequestContextHolder.currentRequestAttributes()
                    .registerDestructionCallback(MEMORY_LEASE, lease, SCOPE_REQUEST);
            // Copy in chunks: a channel keeps, for each thread, a native buffer as large as its largest read.
            var body = new ByteArrayOutputStream(size);
            Channels.newInputStream(spool).transferTo(body);
            return body.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Streams one uploaded file to {@code out}: the body itself, or the only part of a multipart form. */
    public void copyFileTo(OutputStream out, int limit) throws IOException {
        Supplier<ProblemException> tooLarge = () -> RequestLimits.tooLarge("This upload", limit);
        InputStream in = open(limit, tooLarge);
        if (!MultipartForm.isSentWith(request)) {
            copy(in, out, limit, tooLarge);
            return;
        }
        FileItemInputIterator parts = fromClient(() -> MultipartForm.parts(request, in));
        if (fromClient(parts::hasNext)) {
            copy(fromClient(() -> parts.next().getInputStream()), out, limit, tooLarge);
        }
        if (fromClient(parts::hasNext)) {
            throw ProblemException.badRequest("This form must have one part, the file.");
        }
    }

    HttpServletRequest request() {
        return request;
    }

    /** Returns when the body's last byte arrived, truncated to the precision of the database. */
    Instant arrivedAt() {
        return requireNonNull(arrivedAt, "The body has not been read").truncatedTo(ChronoUnit.MICROS);
    }

    private InputStream open(int limit, Supplier<ProblemException> tooLarge) {
        if (request.getContentLengthLong() > limit) {
            throw tooLarge.get();
        }
        return fromClient(request::getInputStream);
    }

    private static void copy(InputStream in, OutputStream out, int limit, Supplier<ProblemException> tooLarge)
            throws IOException {
        ClientRead<byte[]> next = () -> in.readNBytes(1 << 16);
        long total = 0;
        for (byte[] chunk = fromClient(next); chunk.length > 0; chunk = fromClient(next)) {
            total += chunk.length;
            if (total > limit) {
                throw tooLarge.get();
            }
            out.write(chunk);
        }
    }

    /** Turns a failure to read from the client into a 400. A failure to write to our own disk stays a 500. */
    private static <T> T fromClient(ClientRead<T> read) {
        try {
            return read.read();
        } catch (IOException e) {
            throw ProblemException.badRequest("The body did not arrive whole.");
        }
    }
}
