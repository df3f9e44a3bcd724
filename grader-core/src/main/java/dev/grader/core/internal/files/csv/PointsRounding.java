package dev.grader.core.internal.files.csv;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Turns the fraction that an answer earned into points. This is the only place where they are rounded, so the service, a
 * class's table, a filled gradebook and Gradescope all have the same number.
 */
public final class PointsRounding {
    private static final int DECIMALS = 2;

    /** Removes the error of binary fractions, which could otherwise tip an exact half such as 0.835 downward. */
    private static final MathContext SIGNIFICANT = new MathContext(13);

    private PointsRounding() {}

    /** Returns {@code fraction * max}, rounded to two decimals but never up to full marks, with no exponent. */
    public static BigDecimal of(double fraction, BigDecimal max) {
        return of(BigDecimal.valueOf(fraction), max);
    }

    /** Like {@link #of(double, BigDecimal)}, for a fraction from which a penalty has been taken. */
    public static BigDecimal of(BigDecimal fraction, BigDecimal max) {
        return of(fraction, max, DECIMALS);
    }

    /** Rounds to other decimals. Only for results that an earlier release stored, whose points must stay the same. */
    public static BigDecimal of(BigDecimal fraction, BigDecimal max, int decimals) {
        BigDecimal exact = max.multiply(fraction, SIGNIFICANT);
        BigDecimal nearest = exact.setScale(decimals, RoundingMode.HALF_UP);
        BigDecimal points = fraction.compareTo(BigDecimal.ONE) == 0
                ? max
                : nearest.compareTo(max) < 0 ? nearest : exact.setScale(decimals, RoundingMode.DOWN);
        return new BigDecimal(points.stripTrailingZeros().toPlainString());
    }
}
