package dev.grader.core.internal.files.csv;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Turns a score into points, in the same way for the service, a class's table and Gradescope. */
public final class PointsRounding {
    private PointsRounding() {}

    /** Returns {@code fraction * max}, rounded to these decimals but never up to full marks, with no exponent. */
    public static BigDecimal of(BigDecimal fraction, BigDecimal max, int decimals) {
        BigDecimal exact = max.multiply(fraction);
        BigDecimal nearest = exact.setScale(decimals, RoundingMode.HALF_UP);
        BigDecimal points = fraction.compareTo(BigDecimal.ONE) == 0
                ? max
                : nearest.compareTo(max) < 0 ? nearest : exact.setScale(decimals, RoundingMode.DOWN);
        return new BigDecimal(points.stripTrailingZeros().toPlainString());
    }
}
