package dev.grader.core.internal.files.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Path;

/**
 * Converts between file names and text in the same way on every machine. {@link Path#toString} and {@link Path#resolve}
 * use the locale's encoding, and under an ASCII locale all Chinese names of one length become the same string. A path's
 * URI has the name's own bytes.
 */
public final class FileNames {
    private FileNames() {}

    /** Returns the path of a file below a folder. */
    static String relative(Path folder, Path file) {
        String name = folder.relativize(file).toString();
        if (isPortable(folder, name)) {
            return name;
        }
        String escaped = file.toUri()
                .toASCIIString()
                .substring(folder.toUri().toASCIIString().length());
        return decode(URLDecoder.decode(escaped.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1));
    }

    /** Returns a file in a folder that exists. The name is written as UTF-8, and has no slash. */
    public static Path resolve(Path folder, String name) {
        return isPortable(folder, name)
                ? folder.resolve(name)
                : Path.of(URI.create(
                        folder.toUri() + URLEncoder.encode(name, UTF_8).replace("+", "%20")));
    }

    private static boolean isPortable(Path folder, String name) {
        return name.chars().allMatch(c -> c < 128) || !folder.getFileSystem().equals(FileSystems.getDefault());
    }

    /** Many tools write a zip's names in UTF-8 without flagging it, so try that before zip's default, IBM437. */
    static String decode(byte[] name) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(name)).toString();
        } catch (CharacterCodingException e) {
            return new String(name, Charset.forName("IBM437"));
        }
    }
}
