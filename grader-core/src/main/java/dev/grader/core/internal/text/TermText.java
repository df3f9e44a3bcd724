package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** The text of one judgment or term as the term parser takes it, with the place in the file of each byte. */
public final class TermText implements SourceSpan {
    private final byte[] bytes;
    private final int[] origins;

    private TermText(byte[] bytes, int[] origins) {
        this.bytes = bytes;
        this.origins = origins;
    }

    /** A phrase that is its own file, such as a goal. It may be typed as loosely as a file may be saved. */
    public static TermText of(String text) {
        byte[] bytes = Utf8.bytes(text);
        return new Builder().copy(bytes, 0, bytes.length).build(bytes.length).plain();
    }

    /** A phrase with the place of each of its bytes, and then that of its end. It keeps the arrays. */
    public static TermText of(byte[] bytes, int[] origins) {
        return new TermText(bytes, origins);
    }

    /** The same with plain symbols for their look-alikes. */
    public TermText plain() {
        LookalikeScanner lookalikes = new LookalikeScanner(bytes, true);
        if (!lookalikes.find()) {
            return this;
        }
        Builder plain = new Builder();
        int copied = 0;
        do {
            plain.append(part(copied, lookalikes.start())).append(lookalikes.plain(), origins[lookalikes.start()]);
            copied = lookalikes.end();
        } while (lookalikes.find());
        return plain.append(part(copied, bytes.length)).build(origins[bytes.length]);
    }

    public TermText part(int from, int to) {
        return new TermText(Arrays.copyOfRange(bytes, from, to), Arrays.copyOfRange(origins, from, to + 1));
    }

    public byte[] bytes() {
        return bytes;
    }

    /** The offset in the file of this offset in the phrase. The phrase's end has one too. */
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

    /** Gathers a phrase from pieces of a file. */
    public static final class Builder {
        private byte[] bytes = new byte[64];
        private int[] origins = new int[64];
        private int length;

        /** Appends bytes of the file, which keep their places. */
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

        /** The phrase, which ends at this offset of the file. */
        public TermText build(int end) {
            int[] places = Arrays.copyOf(origins, length + 1);
            places[length] = end;
            return new TermText(Arrays.copyOf(bytes, length), places);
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
