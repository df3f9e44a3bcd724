package dev.grader.core.internal.files.zip;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;

/**
 * One file of an archive.
 *
 * @param name its name, with slashes between the parts, and no part that is empty, {@code .} or {@code ..}
 * @param size its length, as the archive declares it
 * @param time when it was last changed, in milliseconds
 * @param checksum its CRC-32, or -1 if none is known
 * @param content how to get at it
 */
public record ArchiveFile(String name, long size, long time, long checksum, Content content) {
    private static final int CHUNK = 1 << 16;

    /** Opens the file's content as a stream. */
    public interface Content {
        InputStream open() throws IOException;
    }

    public static ArchiveFile of(String name, byte[] bytes) {
        return of(name, bytes, 0);
    }

    public static ArchiveFile of(String name, byte[] bytes, long time) {
        return new ArchiveFile(name, bytes.length, time, -1, () -> new ByteArrayInputStream(bytes));
    }

    public ArchiveFile withName(String other) {
        return new ArchiveFile(other, size, time, checksum, content);
    }

    /**
     * Reads the file, but never more than its declared size. Throws {@link InputException} if it is damaged or too
     * large.
     */
    public byte[] read(int max) {
        if (size > max) {
            throw InputException.limit(Messages.quote(name) + " is larger than "
                    + (max % (1 << 20) == 0 ? (max >> 20) + " MiB" : InputLimits.show(max) + " bytes")
                    + ", which is the limit.");
        }
        try (InputStream in = content.open()) {
            // Read in chunks into one array, so that a large file is not in memory twice.
            byte[] bytes = new byte[(int) Math.max(size, 0)];
            int length = 0;
            for (int count = 1; count > 0 && length < bytes.length; length += count) {
                count = in.readNBytes(bytes, length, Math.min(CHUNK, bytes.length - length));
            }
            CRC32 sum = new CRC32();
            sum.update(bytes);
            if (length != size || in.read() >= 0 || (checksum >= 0 && checksum != sum.getValue())) {
                throw new IOException("it is damaged");
            }
            return bytes;
        } catch (IOException | IllegalArgumentException e) {
            throw InputException.syntax(Messages.quote(name) + " cannot be read: " + e.getMessage() + ".");
        }
    }
}
