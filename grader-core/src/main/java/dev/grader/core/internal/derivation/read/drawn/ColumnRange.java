package dev.grader.core.internal.derivation.read.drawn;

/** The columns from {@code start} up to {@code end}. */
record ColumnRange(long start, long end) {
    /** Returns the number of shared columns, which is negative if there is a gap between the ranges. */
    long overlap(ColumnRange other) {
        return Math.min(end, other.end) - Math.max(start, other.start);
    }

    boolean overlaps(ColumnRange other) {
        return overlap(other) > 0;
    }

    boolean contains(ColumnRange other) {
        return start <= other.start && other.end <= end;
    }

    /** Tests whether both ranges have the same midpoint, allowing for rounding. */
    boolean isCentredOn(ColumnRange other) {
        return Math.abs(start + end - other.start - other.end) <= 3;
    }

    ColumnRange union(ColumnRange other) {
        return new ColumnRange(Math.min(start, other.start), Math.max(end, other.end));
    }
}
