package dev.grader.core.internal.files.zip;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/**
 * A channel that limits the number of entries in a zip. The zip reader loads all entries before it can be asked their
 * number, and the declared number may be forged, so this counts each entry's signature as it is read.
 */
final class EntryLimitingChannel implements SeekableByteChannel {
    private static final ByteBuffer ENTRY = ByteBuffer.wrap(new byte[] {'P', 'K', 1, 2});

    private final SeekableByteChannel zip;
    private final int max;
    private int entries;

    EntryLimitingChannel(SeekableByteChannel zip, int max) {
        this.zip = zip;
        this.max = max;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int start = into.position();
        int count = zip.read(into);
        if (count == ENTRY.limit() && into.slice(start, count).equals(ENTRY) && ++entries > max) {
            throw InputException.limit(
                    "This zip lists more than " + InputLimits.show(max) + " entries, which is the limit.");
        }
        return count;
    }

    @Override
    public long position() throws IOException {
        return zip.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        zip.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return zip.size();
    }

    @Override
    public int write(ByteBuffer from) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return zip.isOpen();
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
