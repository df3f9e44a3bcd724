package dev.grader.api.lti.platform;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The LMS products whose differences the service allows for. */
public enum LmsProduct {
    MOODLE,
    BLACKBOARD,
    OTHER;

    /** Moodle's default limit on an activity's maximum grade. */
    private static final BigDecimal MOODLE_LIMIT = BigDecimal.valueOf(100);

    /** Recognises the product by a launch's {@code product_family_code}, or else by the registration's URLs. */
    public static LmsProduct of(@Nullable String code, Platform platform) {
        if ("moodle".equalsIgnoreCase(code) || platform.tokenUrl().endsWith("/mod/lti/token.php")) {
            return MOODLE;
        }
        return "BlackboardLearn".equalsIgnoreCase(code) || platform.issuer().equals("https://blackboard.com")
                ? BLACKBOARD
                : OTHER;
    }

    public boolean needsWholeMaximum() {
        return this != OTHER;
    }

    /**
     * Returns the maximum to ask for in a new gradebook column. The LMS scales each score to it. Given a fraction or more
     * than its limit, Moodle makes a column that takes only text, and then accepts every score without keeping it.
     */
    public BigDecimal columnMaximum(BigDecimal points) {
        BigDecimal maximum = needsWholeMaximum() ? points.setScale(0, RoundingMode.CEILING) : points;
        return this == MOODLE ? maximum.min(MOODLE_LIMIT) : maximum;
    }
}
