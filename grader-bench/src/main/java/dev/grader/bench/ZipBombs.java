package dev.grader.bench;

import dev.grader.core.internal.files.zip.Archive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Makes zips that are far smaller than what is in them. */
public final class ZipBombs {
    private ZipBombs() {}

    /** A zip of copies of one file, which is compressed only once. */
    public static byte[] copies(int count, IntFunction<String> names, byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile one = ZipFile.builder()
                        .setByteArray(Archive.pack(Map.of("a", content)))
                        .get();
                ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            ZipArchiveEntry model = one.getEntry("a");
            byte[] compressed = one.getRawInputStream(model).readAllBytes();
            for (int i = 0; i < count; i++) {
                ZipArchiveEntry entry = new ZipArchiveEntry(names.apply(i));
                entry.setMethod(model.getMethod());
                entry.setSize(content.length);
                entry.setCompressedSize(compressed.length);
                entry.setCrc(model.getCrc());
                zip.addRawArchiveEntry(entry, new ByteArrayInputStream(compressed));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** A zip of files that each hold {@code size} zero bytes. */
    static byte[] zeros(int count, IntFunction<String> names, int size) {
        return copies(count, names, new byte[size]);
    }
}
