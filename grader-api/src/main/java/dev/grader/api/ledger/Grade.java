package dev.grader.api.ledger;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * What counts for one student in one exercise.
 *
 * @param points null if nothing counts, or the student is excused
 */
public record Grade(
        AttemptSummary summary,
        @Nullable BigDecimal points,
        BigDecimal maxPoints,
        boolean overridden,
        boolean excused) {
    /** From a row of the table. */
    public static Grade read(ResultSet row) throws SQLException {
        return new Grade(
                new AttemptSummary(
                        row.getInt("used"), row.getObject("attempt_id") == null ? null : AttemptScore.read(row)),
                row.getBigDecimal("points"),
                row.getBigDecimal("max_points"),
                row.getBoolean("overridden"),
                row.getBoolean("grade_excused"));
    }

    /** Whether a reader of the gradebook or the LMS would see no difference. */
    boolean isVisiblyEqualTo(Grade other) {
        return Points.same(points, other.points)
                && (points == null || Points.same(maxPoints, other.maxPoints))
                && overridden == other.overridden
                && excused == other.excused;
    }
}
