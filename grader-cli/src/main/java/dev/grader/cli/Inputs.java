package dev.grader.cli;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads the files that a command is given. */
final class Inputs {
    static final int LARGEST = 512 << 20;

    private static final int CHUNK = 1 << 16;

    private Inputs() {}

    /** The bytes of a file, or of standard input for {@code -}. More than the limit is a {@link InputException}. */
    static byte[] read(String name, Terminal terminal) throws IOException {
        if (name.equals("-")) {
            return read(terminal.in(), 0);
        }
        Path file = Path.of(name);
        long size = Files.size(file);
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        if (!Files.isReadable(file)) {
            throw new AccessDeniedException(name);
        }
        try (InputStream in = new FileInputStream(name)) {
            return read(in, size);
        }
    }

    /** Why a file could not be read, or its name is none. */
    static String refusal(String name, Exception failure) {
        String why = failure instanceof IOException unread ? Messages.reason(unread) : "that is no file's name";
        return "Cannot read " + name + ": " + why + ".";
    }

    /** Reads in pieces, since one large read makes the JDK keep a second copy of the file outside the heap. */
    private static byte[] read(InputStream in, long expected) throws IOException {
        byte[] bytes = new byte[within(expected)];
        int length = 0;
        while (true) {
            if (length == bytes.length) {
                int next = in.read();
                if (next < 0) {
                    return bytes;
                }
                bytes = Arrays.copyOf(bytes, Math.max(within(length + 1L), Math.min(2 * length + CHUNK, LARGEST)));
                bytes[length++] = (byte) next;
            }
            int count = in.read(bytes, length, Math.min(CHUNK, bytes.length - length));
            if (count < 0) {
                return Arrays.copyOf(bytes, length);
            }
            length += count;
        }
    }

    private static int within(long size) {
        if (size > LARGEST) {
            throw InputException.limit("This file is larger than " + (LARGEST >> 20) + " MiB, which is the limit.");
        }
        return (int) size;
    }
}
