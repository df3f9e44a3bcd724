package dev.grader.core.internal.kernel.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An integer. One that fits a {@code long} is never held as a {@link BigInteger}. */
public final class Int extends Term {
    private final long small;
    private final @Nullable BigInteger big;

    Int(long sorts, long small, @Nullable BigInteger big) {
        super(sorts, hashOf(small, big), hashOf(small, big), 0);
        this.small = small;
        this.big = big;
    }

    static int hashOf(long small, @Nullable BigInteger big) {
        return mix(mix(1, big == null ? (int) small : big.hashCode()), (int) (small >>> 32));
    }

    public boolean isSmall() {
        return big == null;
    }

    /** The value, if {@link #isSmall}. */
    public long small() {
        return small;
    }

    public BigInteger value() {
        return big == null ? BigInteger.valueOf(small) : big;
    }

    public int signum() {
        return big == null ? Long.signum(small) : big.signum();
    }

    public int compare(Int other) {
        return big == null && other.big == null ? Long.compare(small, other.small) : value().compareTo(other.value());
    }

    @Override
    public String toString() {
        return big == null ? Long.toString(small) : big.toString();
    }
}
