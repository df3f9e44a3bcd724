package dev.grader.api.submission.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file for a zip while it is being read, which only this user can see into. */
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
