package dev.grader.api.records.gradebook;

import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.ledger.ChangeCause;
import dev.grader.api.ledger.Ledger;
import java.math.BigDecimal;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of points that staff have set by hand. */
@Component
final class Overrides {
    private final JdbcClient jdbc;
    private final Ledger ledger;

    Overrides(JdbcClient jdbc, Ledger ledger) {
        this.jdbc = jdbc;
        this.ledger = ledger;
    }

    void set(CourseAccess courseAccess, long exercise, String student, BigDecimal points, String comment) {
        ledger.forStudent(courseAccess.course(), student, () -> {
            int changed =
                    jdbc.sql("""
                            INSERT INTO override AS o (exercise_id, student_id, points, comment) VALUES (?, ?, ?, ?)
                            ON CONFLICT (exercise_id, student_id) DO UPDATE SET points = excluded.points, comment = excluded.comment
                            WHERE (o.points, o.comment) <> (excluded.points, excluded.comment)""").params(exercise, student, points, comment).update();
            return changed == 0
                    ? changed
                    : ledger.settle(exercise, student, new ChangeCause("override", courseAccess.user(), comment));
        });
    }

    void remove(CourseAccess courseAccess, long exercise, String student) {
        ledger.forStudent(courseAccess.course(), student, () -> {
            int removed = jdbc.sql("DELETE FROM override WHERE exercise_id = ? AND student_id = ?")
                    .params(exercise, student)
                    .update();
            return removed == 0
                    ? removed
                    : ledger.settle(
                            exercise,
                            student,
                            new ChangeCause("override", courseAccess.user(), "The override was removed."));
        });
    }
}
