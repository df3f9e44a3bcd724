package dev.grader.api.grade;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One student and one exercise: all that decides the grade, and the grade as it is stored.
 *
 * @param version the one in force
 * @param maxPoints what that is worth
 * @param override the points that staff have set by hand, with their {@code comment}
 */
public record Cell(
        String course,
        long exercise,
        String student,
        Terms terms,
        int version,
        boolean released,
        BigDecimal maxPoints,
        @Nullable BigDecimal override,
        @Nullable String comment,
        Grade grade) {
    /** The grade that these attempts come to. */
    public Grade gradeFor(Tally tally) {
        Mark counting = tally.counting();
        boolean excused = terms.extension().excused();
        BigDecimal earned = counting == null ? null : Points.share(counting.adjusted(terms), maxPoints);
        return new Grade(
                tally, excused ? null : override == null ? earned : override, maxPoints, override != null, excused);
    }

    /** Null if there is no limit. */
    public @Nullable Integer attemptsLeft() {
        Integer most = terms.attempts();
        return most == null ? null : Math.max(most - grade.tally().used(), 0);
    }
}
