package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** The text of one judgment or term, ready for the term parser, with the file offset of each byte. */
public final class TermText implements SourceSpan {
    private final byte[] bytes;
    private final int[] origins;

    private TermText(byte[] bytes, int[] origins) {
        this.bytes = bytes;
        this.origins = origins;
    }

    /** Wraps a text that is not part of a file, such as a goal. Look-alikes are replaced, as they are in files. */
    public static TermText of(String text) {
        byte[] bytes = Utf8.bytes(text);
        return new Builder().copy(bytes, 0, bytes.length).build(bytes.length).plain();
    }

    /** {@code origins} has the file offset of each byte, and then that of the end. The arrays are not copied. */
    public static TermText of(byte[] bytes, int[] origins) {
        return new TermText(bytes, origins);
    }

    /** Returns this text with look-alike characters replaced by plain ones. */
    public TermText plain() {
        LookalikeScanner lookalikes = new LookalikeScanner(bytes, true);
        LookalikeScanner.Match match = lookalikes.next();
        if (match == null) {
            return this;
        }
        Builder plain = new Builder();
        int copied = 0;
        for (; match != null; match = lookalikes.next()) {
            plain.append(part(copied, match.start())).append(match.replacement(), origins[match.start()]);
            copied = match.end();
        }
        return plain.append(part(copied, bytes.length)).build(origins[bytes.length]);
    }

    public TermText part(int from, int to) {
        return new TermText(Arrays.copyOfRange(bytes, from, to), Arrays.copyOfRange(origins, from, to + 1));
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Maps an offset in this text, which may be its length, to an offset in the file. */
    public int origin(int offset) {
        return origins[Math.min(offset, bytes.length)];
    }

    @Override
    public int start() {
        return origin(0);
    }

    @Override
    public TermText termText() {
        return this;
    }

    @Override
    public String toString() {
        return new String(bytes, UTF_8);
    }

    /** Builds a text from pieces of a file. */
    public static final class Builder {
        private byte[] bytes = new byte[64];
        private int[] origins = new int[64];
        private int length;

        /** Appends bytes of the file, which keep their own offsets. */
        public Builder copy(byte[] file, int from, int to) {
            for (int at = from; at < to; at++) {
                add(file[at], at);
            }
            return this;
        }

        /** Appends text that stands for whatever the file has at {@code origin}. */
        public Builder append(String text, int origin) {
            for (byte b : Utf8.bytes(text)) {
                add(b, origin);
            }
            return this;
        }

        public Builder append(TermText text) {
            for (int at = 0; at < text.bytes.length; at++) {
                add(text.bytes[at], text.origins[at]);
            }
            return this;
        }

        /** Returns the text. {@code end} is the file offset at which it ends. */
        public TermText build(int end) {
            int[] offsets = Arrays.copyOf(origins, length + 1);
            offsets[length] = end;
            return new TermText(Arrays.copyOf(bytes, length), offsets);
        }

        private void add(byte b, int origin) {
            if (length == bytes.length) {
                bytes = Arrays.copyOf(bytes, length * 2);
                origins = Arrays.copyOf(origins, length * 2);
            }
            bytes[length] = b;
            origins[length++] = origin;
        }
    }

    /** Returns the offset in the file at which this text ends. */
    public int end() {
        return origins[bytes.length];
    }
}
