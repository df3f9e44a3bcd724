package dev.grader.core.internal.kernel.term;

import dev.grader.core.internal.text.Budget;
import org.jspecify.annotations.Nullable;

/** A hash-consing table: structurally identical terms become one object. This is for speed; no verdict relies on it. */
final class InternTable {
    private final Budget budget;
    private @Nullable Term[] table = new Term[1024];
    private int[] keys = new int[1024];
    private int count;

    InternTable(Budget budget) {
        this.budget = budget;
    }

    Int integer(Int made) {
        for (int at = made.hash & (table.length - 1); ; at = next(at)) {
            Term found = table[at];
            if (found == null) {
                add(at, made.hash, made);
                return made;
            }
            if (found instanceof Int known && known.compare(made) == 0) {
                return known;
            }
        }
    }

    Node node(Constructor constructor, Term[] parts) {
        int key = constructor.seed;
        for (Term part : parts) {
            key = Term.mix(key, part.hash);
        }
        for (int at = key & (table.length - 1); ; at = next(at)) {
            Term found = table[at];
            if (found == null) {
                Node made = Node.of(constructor, parts);
                add(at, key, made);
                return made;
            }
            if (keys[at] == key && found instanceof Node known && has(known, constructor, parts)) {
                return known;
            }
        }
    }

    private static boolean has(Node node, Constructor constructor, Term[] parts) {
        boolean same = node.constructor == constructor && node.parts.length == parts.length;
        for (int i = 0; same && i < parts.length; i++) {
            same = node.parts[i] == parts[i];
        }
        return same;
    }

    /** Linear probing. Each collision is charged, so input that is crafted to collide runs out of budget. */
    private int next(int at) {
        budget.spend(1);
        return (at + 1) & (table.length - 1);
    }

    private void add(int at, int key, Term term) {
        table[at] = term;
        keys[at] = key;
        count++;
        if (count * 2 > table.length) {
            grow();
        }
    }

    private void grow() {
        @Nullable Term[] oldTable = table;
        int[] oldKeys = keys;
        table = new Term[oldTable.length * 2];
        keys = new int[table.length];
        for (int old = 0; old < oldTable.length; old++) {
            if (oldTable[old] != null) {
                int at = oldKeys[old] & (table.length - 1);
                while (table[at] != null) {
                    at = next(at);
                }
                table[at] = oldTable[old];
                keys[at] = oldKeys[old];
            }
        }
    }
}
