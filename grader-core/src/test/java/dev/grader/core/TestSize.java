package dev.grader.core;

/** Chooses the size of a test whose cost grows with a count, such as the number of random inputs. */
public final class TestSize {
    private TestSize() {}

    /** Returns {@code full} under {@code -Pslow}, and {@code quick} otherwise. */
    public static int of(int quick, int full) {
        return Boolean.getBoolean("tests.full-size") ? full : quick;
    }
}
