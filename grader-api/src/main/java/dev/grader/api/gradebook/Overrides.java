package dev.grader.api.gradebook;

import dev.grader.api.access.Standing;
import dev.grader.api.grade.Cause;
import dev.grader.api.grade.Ledger;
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

    void set(Standing standing, long exercise, String student, BigDecimal points, String comment) {
        ledger.forStudent(standing.course(), student, () -> {
            int changed =
                    jdbc.sql("""
                            INSERT INTO override AS o (exercise_id, student_id, points, comment) VALUES (?, ?, ?, ?)
                            ON CONFLICT (exercise_id, student_id) DO UPDATE SET points = excluded.points, comment = excluded.comment
                            WHERE (o.points, o.comment) <> (excluded.points, excluded.comment)""").params(exercise, student, points, comment).update();
            return changed == 0
                    ? changed
                    : ledger.settle(exercise, student, new Cause("override", standing.user(), comment));
        });
    }

    void remove(Standing standing, long exercise, String student) {
        ledger.forStudent(standing.course(), student, () -> {
            int removed = jdbc.sql("DELETE FROM override WHERE exercise_id = ? AND student_id = ?")
                    .params(exercise, student)
                    .update();
            return removed == 0
                    ? removed
                    : ledger.settle(
                            exercise, student, new Cause("override", standing.user(), "The override was removed."));
        });
    }
}
