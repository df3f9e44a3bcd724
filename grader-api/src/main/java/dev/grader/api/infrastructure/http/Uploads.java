package dev.grader.api.infrastructure.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.springframework.http.HttpStatus;

/** Reads one file: the body itself, or the one part of a form. */
public final class Uploads {
    private Uploads() {}

    public static void save(HttpServletRequest request, Path target, int limit) throws IOException {
        stream(request, Files.newOutputStream(target), limit);
    }

    public static byte[] bytes(HttpServletRequest request, int limit) {
        var bytes = new ByteArrayOutputStream();
        try {
            stream(request, bytes, limit);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void stream(HttpServletRequest request, OutputStream out, int limit) throws IOException {
        Supplier<ProblemException> tooLarge = () -> RequestLimits.tooLarge("This upload", limit);
        try (out) {
            if (request.getContentLengthLong() > limit) {
                throw tooLarge.get();
            }
            if (!FormFields.isForm(request)) {
                copy(arrived(request::getInputStream), out, limit, tooLarge);
                return;
            }
            FileItemIterator parts = arrived(() -> FormFields.parts(new ServletRequestContext(request)));
            for (int count = 0; arrived(parts::hasNext); count++) {
                if (count > 0) {
                    throw new ProblemException(HttpStatus.BAD_REQUEST, "This form must have one part, the file.");
                }
                copy(arrived(() -> parts.next().openStream()), out, limit, tooLarge);
            }
        }
    }

    static void copy(InputStream in, OutputStream out, int limit, Supplier<ProblemException> tooLarge)
            throws IOException {
        long total = 0;
        for (byte[] piece = arrived(() -> in.readNBytes(1 << 16));
                piece.length > 0;
                piece = arrived(() -> in.readNBytes(1 << 16))) {
            total += piece.length;
            if (total > limit) {
                throw tooLarge.get();
            }
            out.write(piece);
        }
    }

    interface Reading<T> {
        T read() throws IOException;
    }

    /** A failure to read is the client's, and a failure to write is ours. */
    static <T> T arrived(Reading<T> reading) {
        try {
            return reading.read();
        } catch (IOException e) {
            throw new ProblemException(HttpStatus.BAD_REQUEST, "The body did not arrive whole.");
        }
    }
}
