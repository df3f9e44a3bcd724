package dev.grader.api.grade;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads cells and the attempts behind them. */
@Component
public final class Cells {
    private static final String SELECT = """
            SELECT e.course_id, e.id AS exercise_id, s.id AS student_id, c.time_zone, v.points AS worth,
                a.opens_at, a.due_at, a.late_penalty, a.late_days, a.attempts, a.latest, a.hold_scores, a.show_answers,
                x.due_at AS extended_to, x.extra_attempts, x.excused, o.points AS override, o.comment,
                g.used, g.attempt_id, g.submitted_at, g.marked_late, g.readable, g.score, g.points,
                coalesce(g.max_points, v.points) AS max_points, g.overridden, g.excused AS grade_excused
            FROM exercise e
            JOIN course c ON c.id = e.course_id
            CROSS JOIN LATERAL (
                SELECT points FROM exercise_version WHERE exercise_id = e.id ORDER BY version DESC LIMIT 1) v
            CROSS JOIN LATERAL (%s) s (id)
            LEFT JOIN assignment a ON a.id = e.assignment_id
            LEFT JOIN extension x ON (x.assignment_id, x.student_id) = (a.id, s.id)
            LEFT JOIN override o ON (o.exercise_id, o.student_id) = (e.id, s.id)
            LEFT JOIN grade g ON (g.exercise_id, g.student_id) = (e.id, s.id)
            """;
    private static final String OF_STUDENT = SELECT.formatted("SELECT ?::text COLLATE \"C\"");
    private static final String ONE = OF_STUDENT + "WHERE e.id = ?";
    private static final String OF_STUDENTS =
            SELECT.formatted("SELECT unnest(?::text[]) COLLATE \"C\"") + "WHERE e.id = ?";
    private static final String IN_USE = SELECT.formatted("""
            SELECT student_id FROM grade WHERE exercise_id = e.id
            UNION SELECT student_id FROM extension WHERE assignment_id = e.assignment_id""") + "WHERE e.id = ?";
    private static final String MARKS = """
            SELECT a.student_id, a.id AS attempt_id, a.submitted_at, a.marked_late, r.score,
                r.verdict <> 'unreadable' AS readable
            FROM attempt a CROSS JOIN LATERAL (
                SELECT score, verdict FROM result WHERE attempt_id = a.id ORDER BY revision DESC LIMIT 1) r
            WHERE a.exercise_id = ?""";

    private final JdbcClient jdbc;

    Cells(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Cell of(long exercise, String student) {
        return jdbc.sql(ONE).params(student, exercise).query(Cells::read).single();
    }

    /** By student. */
    public Map<String, Cell> of(long exercise, Collection<String> students) {
        return jdbc
                .sql(OF_STUDENTS)
                .params(students.stream().distinct().toArray(String[]::new), exercise)
                .query(Cells::read)
                .list()
                .stream()
                .collect(Collectors.toMap(Cell::student, cell -> cell));
    }

    /** One for each exercise of the course, released or not. */
    public List<Cell> ofStudent(String course, String student) {
        return jdbc.sql(OF_STUDENT + "WHERE e.course_id = ?")
                .params(student, course)
                .query(Cells::read)
                .list();
    }

    /** Those of an exercise that have a grade or may need one. */
    List<Cell> inUse(long exercise) {
        return jdbc.sql(IN_USE).param(exercise).query(Cells::read).list();
    }

    public List<Mark> marks(long exercise, String student) {
        return jdbc.sql(MARKS + " AND a.student_id = ?")
                .params(exercise, student)
                .query((row, n) -> Mark.read(row))
                .list();
    }

    /** By student. */
    Map<String, List<Mark>> marks(long exercise) {
        Map<String, List<Mark>> marks = new HashMap<>();
        jdbc.sql(MARKS).param(exercise).query(row -> {
            marks.computeIfAbsent(row.getString("student_id"), student -> new ArrayList<>())
                    .add(Mark.read(row));
        });
        return marks;
    }

    private static Cell read(ResultSet row, int number) throws SQLException {
        return new Cell(
                row.getString("course_id"),
                row.getLong("exercise_id"),
                row.getString("student_id"),
                new Terms(Policy.read(row), Extension.read(row), ZoneId.of(row.getString("time_zone"))),
                row.getBigDecimal("worth"),
                row.getBigDecimal("override"),
                row.getString("comment"),
                Grade.read(row));
    }
}
