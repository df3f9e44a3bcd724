package dev.grader.api.infrastructure.http;

import static org.springframework.web.context.request.RequestAttributes.SCOPE_REQUEST;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Brings a request's body into memory. A large one arrives on disk, then waits for {@link BodyMemoryLimiter}, and gives that back before
 * its answer is sent. So a slow client holds no room, and a body's own wait for room does not change the time of its arrival.
 */
@ControllerAdvice
class RequestBodyReader implements ResponseBodyAdvice<Object> {
    private static final String ARRIVED = "grader.arrived";
    private static final String LEASE = "grader.lease";

    /** Reading a body takes several times its size, and grading it needs the rest of the heap. */
    final BodyMemoryLimiter memoryLimiter =
            new BodyMemoryLimiter((int) Math.min(Runtime.getRuntime().maxMemory() / 32, Integer.MAX_VALUE));

    /** When the last byte came of the body that has just been received. */
    static Instant arrival(HttpServletRequest request) {
        return request.getAttribute(ARRIVED) instanceof Instant time ? time : Instant.now();
    }

    byte[] receive(HttpServletRequest request, int limit, Supplier<ProblemException> tooLarge) {
        if (request.getContentLengthLong() > limit) {
            throw tooLarge.get();
        }
        int small = Math.min(limit, RequestLimits.FIELDS);
        InputStream in = Uploads.arrived(request::getInputStream);
        byte[] start = Uploads.arrived(() -> in.readNBytes(small + 1));
        if (start.length > limit) {
            throw tooLarge.get();
        }
        if (start.length <= small) {
            return start;
        }
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), in);
        try (FileChannel spool = SpoolFile.of(out -> Uploads.copy(whole, out, limit, tooLarge))) {
            request.setAttribute(ARRIVED, Instant.now());
            int size = (int) spool.size();
            Runnable lease = memoryLimiter.take(String.valueOf(request.getRemoteUser()), size);
            request.setAttribute(LEASE, lease);
            RequestContextHolder.currentRequestAttributes().registerDestructionCallback(LEASE, lease, SCOPE_REQUEST);
            // In pieces: a channel keeps, for each thread, a native buffer as large as its largest read.
            var body = new ByteArrayOutputStream(size);
            Channels.newInputStream(spool).transferTo(body);
            return body.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
        return true;
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returned,
            MediaType type,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        if (request.getAttributes().get(LEASE) instanceof Runnable lease) {
            lease.run();
        }
        return body;
    }
}
