package dev.grader.core.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hash map keyed by byte ranges. A lookup compares the bytes in place, so it allocates no string. */
public final class ByteKeyMap<V> {
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Entry<V>(
            byte[] key, int hash, V value, @Nullable Entry<V> next) {}

    private List<@Nullable Entry<V>> buckets = empty(256);
    private int count;

    /** Returns the value, or null. Each collision is charged to the budget, which stops a hash-flooding attack. */
    public @Nullable V get(byte[] bytes, int from, int to, Budget budget) {
        int hash = hash(bytes, from, to);
        for (Entry<V> entry = buckets.get(hash & (buckets.size() - 1)); entry != null; entry = entry.next()) {
            if (entry.hash() == hash && Arrays.equals(entry.key(), 0, entry.key().length, bytes, from, to)) {
                return entry.value();
            }
            budget.spend(1);
        }
        return null;
    }

    public int size() {
        return count;
    }

    /** Adds a key, which must not be in the map yet. */
    public void put(byte[] bytes, int from, int to, V value) {
        if (count++ > buckets.size()) {
            List<@Nullable Entry<V>> old = buckets;
            buckets = empty(old.size() * 4);
            for (Entry<V> first : old) {
                for (Entry<V> entry = first; entry != null; entry = entry.next()) {
                    add(entry.key(), entry.hash(), entry.value());
                }
            }
        }
        add(Arrays.copyOfRange(bytes, from, to), hash(bytes, from, to), value);
    }

    private void add(byte[] key, int hash, V value) {
        int at = hash & (buckets.size() - 1);
        buckets.set(at, new Entry<>(key, hash, value, buckets.get(at)));
    }

    private static <V> List<@Nullable Entry<V>> empty(int size) {
        return new ArrayList<>(Collections.<@Nullable Entry<V>>nCopies(size, null));
    }

    private static int hash(byte[] bytes, int from, int to) {
        int hash = 0;
        int at = from;
        for (; at + 3 < to; at += 4) {
            int four = bytes[at] + (bytes[at + 1] << 8) + (bytes[at + 2] << 16) + (bytes[at + 3] << 24);
            hash = Integer.rotateLeft(hash + four, 13) * 0x9E3779B1;
        }
        for (; at < to; at++) {
            hash = (hash + bytes[at]) * 0x9E3779B1;
        }
        return hash ^ (hash >>> 16);
    }
}
