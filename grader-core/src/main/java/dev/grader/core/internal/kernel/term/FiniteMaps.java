package dev.grader.core.internal.kernel.term;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finite maps from names or integers. The entries are kept in the order of their keys, so equal maps are equal. */
public final class FiniteMaps {
    private FiniteMaps() {}

    public static @Nullable Term lookup(Node map, Term key) {
        int at = search(map, key);
        return at < 0 ? null : map.parts[2 * at + 1];
    }

    public static Node update(TermFactory terms, Node map, Term key, Term value) {
        int at = search(map, key);
        Term[] parts;
        if (at >= 0) {
            parts = map.parts();
        } else {
            at = -at - 1;
            parts = Arrays.copyOf(map.parts, map.parts.length + 2);
            System.arraycopy(map.parts, 2 * at, parts, 2 * at + 2, map.parts.length - 2 * at);
            parts[2 * at] = key;
        }
        parts[2 * at + 1] = value;
        return terms.node(map.constructor, parts);
    }

    /** The map with these entries, each a key and a value. A key given twice is a fault. */
    public static Node of(TermFactory terms, List<Term[]> entries) {
        List<Term[]> sorted = new ArrayList<>(entries);
        sorted.sort((a, b) -> compare(a[0], b[0]));
        Term[] parts = new Term[2 * sorted.size()];
        for (int i = 0; i < sorted.size(); i++) {
            Term key = sorted.get(i)[0];
            if (i > 0 && compare(parts[2 * i - 2], key) == 0) {
                throw InputException.syntax(Messages.quote(key.toString()) + " is bound twice here.");
            }
            parts[2 * i] = key;
            parts[2 * i + 1] = sorted.get(i)[1];
        }
        return terms.node(terms.literalSorts().map(), parts);
    }

    /** The key's entry, or as {@link Arrays#binarySearch} where it would go. */
    private static int search(Node map, Term key) {
        int low = 0;
        int high = map.parts.length / 2 - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = compare(map.parts[2 * middle], key);
            if (order == 0) {
                return middle;
            }
            if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -low - 1;
    }

    private static int compare(Term a, Term b) {
        return a instanceof Int m && b instanceof Int n
                ? m.compare(n)
                : a.toString().compareTo(b.toString());
    }
}
