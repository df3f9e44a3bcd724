package dev.grader.api.infrastructure.body;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.springframework.util.StreamUtils;

/**
 * A temporary file for a large body while a client sends or fetches it. On Unix it is unlinked at once, so even a
 * killed process leaves nothing behind.
 */
public final class SpoolFile {
    /** Writes a body. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private SpoolFile() {}

    /** Writes the content to a new file, and returns it positioned at the start. Closing the channel deletes it. */
    public static FileChannel of(Content content) {
        try {
            FileChannel file = FileChannel.open(Files.createTempFile("grader-body-", ""), READ, WRITE, DELETE_ON_CLOSE);
            try {
                content.writeTo(StreamUtils.nonClosing(Channels.newOutputStream(file)));
                return file.position(0);
            } catch (IOException | RuntimeException | Error e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
