package dev.grader.api.records.gradebook;

import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.ledger.ChangeCause;
import dev.grader.api.ledger.Ledger;
import java.math.BigDecimal;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of points that staff have set by hand. */
@Component
record Overrides(JdbcClient jdbc, Ledger ledger) {

    void set(CourseAccess courseAccess, long exercise, String student, BigDecimal points, String comment) {
        var upsert = jdbc.sql("""
                INSERT INTO override AS o (exercise_id, student_id, points, comment) VALUES (?, ?, ?, ?)
                ON CONFLICT (exercise_id, student_id) DO UPDATE SET points = excluded.points, comment = excluded.comment
                WHERE (o.points, o.comment) <> (excluded.points, excluded.comment)""");
        change(courseAccess, exercise, student, upsert.params(exercise, student, points, comment), comment);
    }

    void remove(CourseAccess courseAccess, long exercise, String student) {
        var delete = jdbc.sql("DELETE FROM override WHERE exercise_id = ? AND student_id = ?");
        change(courseAccess, exercise, student, delete.params(exercise, student), "The override was removed.");
    }

    /** Runs the statement under the student's lock, and recomputes the grade if it changed a row. */
    private void change(
            CourseAccess courseAccess, long exercise, String student, JdbcClient.StatementSpec update, String comment) {
        var cause = new ChangeCause("override", courseAccess.user(), comment);
        ledger.withStudentLock(
                courseAccess.course(),
                student,
                () -> update.update() == 0 ? 0 : ledger.recompute(exercise, student, cause));
    }
}
