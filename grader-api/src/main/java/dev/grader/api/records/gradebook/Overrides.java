package dev.grader.api.records.gradebook;

import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.infrastructure.http.Tagged;
import dev.grader.api.ledger.ChangeCause;
import dev.grader.api.ledger.GradeState;
import dev.grader.api.ledger.GradeStates;
import dev.grader.api.ledger.Ledger;
import dev.grader.api.ledger.Points;
import java.math.BigDecimal;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of points that staff have set by hand. */
@Component
record Overrides(GradeStates gradeStates, JdbcClient jdbc, Ledger ledger) {
    /** Returns the tag of a student's override, or empty if they have none. */
    static Optional<String> etag(GradeState state) {
        return Optional.ofNullable(state.override()).map(points -> Tagged.of(Points.rounded(points), state.comment()));
    }

    GradeState set(
            CourseAccess courseAccess,
            long exercise,
            String student,
            BigDecimal points,
            String comment,
            SaveOptions options) {
        var upsert = jdbc.sql("""
                INSERT INTO override AS o (exercise_id, student_id, points, comment) VALUES (?, ?, ?, ?)
                ON CONFLICT (exercise_id, student_id) DO UPDATE SET points = excluded.points, comment = excluded.comment
                WHERE (o.points, o.comment) <> (excluded.points, excluded.comment)""");
        return change(
                courseAccess, exercise, student, upsert.params(exercise, student, points, comment), comment, options);
    }

    void remove(CourseAccess courseAccess, long exercise, String student, SaveOptions options) {
        var delete = jdbc.sql("DELETE FROM override WHERE exercise_id = ? AND student_id = ?");
        change(courseAccess, exercise, student, delete.params(exercise, student), "The override was removed.", options);
    }

    /** Runs the statement under the student's lock, and recomputes the grade if it changed a row. */
    private GradeState change(
            CourseAccess courseAccess,
            long exercise,
            String student,
            JdbcClient.StatementSpec update,
            String comment,
            SaveOptions options) {
        return options.save(() -> ledger.withMemberLock(courseAccess.course(), student, () -> {
            options.requireFresh("The override of " + student, etag(gradeStates.of(exercise, student)));
            if (update.update() > 0) {
                ledger.recompute(exercise, student, new ChangeCause("override", courseAccess.actor(), comment));
            }
            return gradeStates.of(exercise, student);
        }));
    }
}
