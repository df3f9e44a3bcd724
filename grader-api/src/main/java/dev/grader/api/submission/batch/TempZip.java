package dev.grader.api.submission.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary file for a zip while it is being read. Only its owner can read it, and closing deletes it. */
final class TempZip implements AutoCloseable {
    final Path path;

    TempZip() throws IOException {
        path = Files.createTempFile("grader-batch-", ".zip");
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
