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

/** Holds a large body on disk while a client sends or fetches it. On Unix the file has no name, so even a kill leaves none. */
public final class SpoolFile {
    /** Writes a body. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private SpoolFile() {}

    /** All of the content, from its start. Closing the channel frees the disk. */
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
