package dev.grader.core.internal.files.csv;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Turns a score into points, in the same way for the service, a class's table and Gradescope. */
public final class PointsRounding {
    private PointsRounding() {}

    /** To the nearest of so many decimals, but the full amount only for a fraction of 1. It has no exponent. */
    public static BigDecimal of(BigDecimal fraction, BigDecimal most, int decimals) {
        BigDecimal exact = most.multiply(fraction);
        BigDecimal nearest = exact.setScale(decimals, RoundingMode.HALF_UP);
        BigDecimal points = fraction.compareTo(BigDecimal.ONE) == 0
                ? most
                : nearest.compareTo(most) < 0 ? nearest : exact.setScale(decimals, RoundingMode.DOWN);
        return new BigDecimal(points.stripTrailingZeros().toPlainString());
    }
}
