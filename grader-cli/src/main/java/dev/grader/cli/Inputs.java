package dev.grader.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Reads the files that a command is given. */
final class Inputs {
    static final int MAX_BYTES = 512 << 20;

    private static final int CHUNK = 1 << 16;

    /** A file could not be read. The message is for the user. */
    static final class ReadException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        /** True if the file is over the size limit, which counts as a bad submission and not as a failed command. */
        final boolean tooLarge;

        ReadException(String message, boolean tooLarge) {
            super(message);
            this.tooLarge = tooLarge;
        }
    }

    private Inputs() {}

    /** Returns the bytes of a file, or of standard input for {@code -}. Throws {@link ReadException} on failure. */
    static byte[] read(String name, Terminal terminal) {
        try {
            return name.equals("-") ? read(terminal.in(), 0) : read(Path.of(name));
        } catch (IOException e) {
            throw unreadable(name, e);
        } catch (InvalidPathException e) {
            throw new ReadException("Cannot read " + name + ": that is no file's name.", false);
        }
    }

    static ReadException unreadable(String name, IOException failure) {
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            reason = "there is no such file";
        } else if (failure instanceof AccessDeniedException) {
            reason = "permission denied";
        }
        return new ReadException(
                "Cannot read " + name + ": " + String.valueOf(reason).toLowerCase(Locale.ROOT) + ".", false);
    }

    private static byte[] read(Path file) throws IOException {
        long size = Files.size(file);
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        if (!Files.isReadable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            return read(in, size);
        }
    }

    /** Reads in chunks, since one large read makes the JDK keep a second copy of the file outside the heap. */
    private static byte[] read(InputStream in, long expected) throws IOException {
        byte[] bytes = new byte[checkSize(expected)];
        int length = 0;
        while (true) {
            if (length == bytes.length) {
                int next = in.read();
                if (next < 0) {
                    return bytes;
                }
                bytes = Arrays.copyOf(bytes, Math.max(checkSize(length + 1L), Math.min(2 * length + CHUNK, MAX_BYTES)));
                bytes[length++] = (byte) next;
            }
            int count = in.read(bytes, length, Math.min(CHUNK, bytes.length - length));
            if (count < 0) {
                return Arrays.copyOf(bytes, length);
            }
            length += count;
        }
    }

    private static int checkSize(long size) {
        if (size > MAX_BYTES) {
            throw new ReadException(
                    "This file is larger than " + (MAX_BYTES >> 20) + " MiB, which is the limit.", true);
        }
        return (int) size;
    }
}
