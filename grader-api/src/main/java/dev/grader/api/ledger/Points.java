package dev.grader.api.ledger;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Arithmetic on points that have been rounded already, or that staff have typed. They have at most four decimals. */
public final class Points {
    static final int DECIMALS = 4;

    private Points() {}

    public static BigDecimal rounded(BigDecimal exact) {
        BigDecimal points = exact.setScale(DECIMALS, RoundingMode.HALF_UP).stripTrailingZeros();
        // A negative scale would print 10 as 1E+1.
        return points.setScale(Math.max(points.scale(), 0), RoundingMode.UNNECESSARY);
    }

    public static boolean same(@Nullable BigDecimal one, @Nullable BigDecimal other) {
        return (one == null || other == null) ? (one == null && other == null) : one.compareTo(other) == 0;
    }
}
