package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.files.zip.ArchiveFile;
import dev.grader.core.internal.text.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/** Unpacks a tar archive, plain or compressed with gzip or bzip2, under the same limits as a student's zip. */
final class TarArchive {
    /** The limit on the unpacked stream, which has headers and padding beside the files. */
    private static final long MAX_STREAM_BYTES = 2L * Archive.MAX_NESTED_BYTES;

    private static final Pattern IGNORED = Pattern.compile("(.*/)?(\\._[^/]*|\\.DS_Store|(\\.git|__pycache__)/.*)");

    private TarArchive() {}

    static boolean matches(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, 262), ISO_8859_1);
        return head.startsWith("\u001F\u008B") || head.matches("(?s)BZh\\d1AY&SY.*") || head.startsWith("ustar", 257);
    }

    /** Returns the regular files, and no link. Throws {@link InputException} if it is damaged or too large. */
    static List<ArchiveFile> unpack(byte[] archive) {
        List<ArchiveFile> files = new ArrayList<>();
        try (BoundedInputStream bounded = BoundedInputStream.builder()
                        .setInputStream(decompressed(archive))
                        .setMaxCount(MAX_STREAM_BYTES)
                        .get();
                TarArchiveInputStream tar = new TarArchiveInputStream(bounded, UTF_8.name())) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                String name = Stream.of(entry.getName().split("/", -1))
                        .filter(part -> !part.isEmpty() && !part.equals(".") && !part.equals(".."))
                        .collect(Collectors.joining("/"));
                boolean regular = entry.isFile() && !entry.isSymbolicLink() && !entry.isLink();
                if (regular && !name.isEmpty() && !IGNORED.matcher(name).matches()) {
                    byte[] content = tar.readNBytes(Archive.MAX_NESTED_BYTES + 1);
                    files.add(ArchiveFile.of(
                            name, content, entry.getLastModifiedTime().toMillis()));
                    Archive.requireSmall(files);
                }
            }
            if (files.isEmpty() || bounded.getCount() >= MAX_STREAM_BYTES) {
                throw new IOException("it is empty or too large");
            }
            return files;
        } catch (IOException | IllegalArgumentException e) {
            throw InputException.syntax(
                    "This archive is damaged, too large, or no tar archive. Hand in a zip of your files.");
        } catch (InputException tooLarge) {
            throw tooLarge.reworded("zip", "archive");
        }
    }

    private static InputStream decompressed(byte[] archive) throws IOException {
        InputStream in = new ByteArrayInputStream(archive);
        if (archive[0] == 0x1F) {
            return new GZIPInputStream(in);
        }
        return new String(archive, 0, 3, ISO_8859_1).equals("BZh") ? new BZip2CompressorInputStream(in) : in;
    }
}
