package dev.grader.api.attempt;

import dev.grader.api.database.Columns;
import dev.grader.api.exercise.ExerciseVersion;
import dev.grader.api.grade.Mark;
import dev.grader.core.Verdict;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of attempts and results. */
@Component
final class Attempts {

    private static final String SELECT = """
            SELECT a.id, a.exercise_id, e.course_id, e.name, a.student_id, a.submitted_by, a.submitted_at,
                a.marked_late, r.verdict,
                   r.exercise_version, r.rules_fingerprint, r.score, v.points, r.report
            FROM attempt a
            JOIN exercise e ON e.id = a.exercise_id
            CROSS JOIN LATERAL (SELECT * FROM result WHERE attempt_id = a.id ORDER BY revision DESC LIMIT 1) r
            JOIN exercise_version v ON (v.exercise_id, v.version) = (r.exercise_id, r.exercise_version)
            """;

    private final JdbcClient jdbc;

    Attempts(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Stores the attempt and its first result. The caller holds the student. */
    void add(UUID id, Submission handed, Result result) {
        jdbc.sql("""
                        WITH added AS (
                            INSERT INTO attempt (id, exercise_id, exercise_version, student_id, submitted_by,
                                submitted_at, marked_late, idempotency_key, submission)
                            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id, exercise_id, exercise_version)
                        INSERT INTO result (attempt_id, exercise_id, exercise_version, revision, rules_fingerprint,
                            grader_version, verdict, score, report, full_report)
                        SELECT id, exercise_id, exercise_version, 1, ?, ?, ?, ?, ?, ? FROM added""")
                .params(id, handed.exercise().key(), handed.exercise().number(), handed.student(), handed.submittedBy())
                .params(Arrays.asList(
                        Columns.time(handed.at()), handed.markedLate(), handed.key(), handed.submission()))
                .params(Arrays.asList(
                        result.rulesFingerprint(),
                        result.graderVersion(),
                        result.verdict(),
                        result.score(),
                        result.report(),
                        result.fullReport()))
                .update();
    }

    Optional<Attempt> find(UUID id) {
        return jdbc.sql(SELECT + "WHERE a.id = ?")
                .param(id)
                .query(Attempts::read)
                .optional();
    }

    /** The attempt that the same caller made with the same key, for the same student and exercise. */
    Optional<Attempt> withKeyOf(Submission handed) {
        String key = handed.key();
        if (key == null) {
            return Optional.empty();
        }
        return jdbc.sql(
                        SELECT
                                + "WHERE a.exercise_id = ? AND a.student_id = ? AND a.submitted_by = ? AND a.idempotency_key = ?")
                .params(handed.exercise().key(), handed.student(), handed.submittedBy(), key)
                .query(Attempts::read)
                .optional();
    }

    /** Newest first. Starting after an attempt and not at an offset, a page repeats nothing when more arrive. */
    List<Attempt> list(long exercise, @Nullable String student, @Nullable Attempt after, int limit) {
        return jdbc.sql(SELECT
                        + "WHERE a.exercise_id = :exercise"
                        + (student == null ? "" : " AND a.student_id = :student")
                        + (after == null ? "" : " AND (a.submitted_at, a.id) < (:at, :id)")
                        + " ORDER BY a.submitted_at DESC, a.id DESC LIMIT :limit")
                .param("exercise", exercise)
                .param("student", student)
                .param("at", after == null ? null : Columns.time(after.mark().at()))
                .param("id", after == null ? null : after.id())
                .param("limit", limit)
                .query(Attempts::read)
                .list();
    }

    /** The report with all that the exercise withholds from its student. It is no part of an {@link Attempt}. */
    String fullReport(Attempt attempt) {
        return jdbc.sql(
                        "SELECT coalesce(full_report, report) FROM result WHERE attempt_id = ? ORDER BY revision DESC LIMIT 1")
                .param(attempt.id())
                .query(String.class)
                .single();
    }

    byte[] submission(Attempt attempt) {
        return jdbc.sql("SELECT submission FROM attempt WHERE id = ?")
                .param(attempt.id())
                .query((row, n) -> row.getBytes("submission"))
                .single();
    }

    private static Attempt read(ResultSet row, int number) throws SQLException {
        return new Attempt(
                row.getString("course_id"),
                new ExerciseVersion(row.getLong("exercise_id"), row.getString("name"), row.getInt("exercise_version")),
                row.getString("student_id"),
                row.getString("submitted_by"),
                new Mark(
                        row.getObject("id", UUID.class),
                        Columns.instant(row, "submitted_at"),
                        row.getObject("marked_late", Boolean.class),
                        !row.getString("verdict").equals(Verdict.UNREADABLE.label()),
                        row.getDouble("score")),
                row.getString("rules_fingerprint"),
                row.getBigDecimal("points"),
                row.getString("report"));
    }
}
