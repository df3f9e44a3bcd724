package dev.grader.core.internal.files.zip;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/**
 * A zip that refuses to list too many entries. They are all held in memory before any can be counted, and the count
 * that a zip declares may be false, so they are counted as the signature of each is read.
 */
final class EntryLimitingChannel implements SeekableByteChannel {
    private static final ByteBuffer ENTRY = ByteBuffer.wrap(new byte[] {'P', 'K', 1, 2});

    private final SeekableByteChannel zip;
    private final int most;
    private int entries;

    EntryLimitingChannel(SeekableByteChannel zip, int most) {
        this.zip = zip;
        this.most = most;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int start = into.position();
        int count = zip.read(into);
        if (count == ENTRY.limit() && into.slice(start, count).equals(ENTRY) && ++entries > most) {
            throw InputException.limit(
                    "This zip lists more than " + InputLimits.show(most) + " entries, which is the limit.");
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
