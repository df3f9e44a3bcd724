package dev.grader.api.regrade;

import static java.util.Objects.requireNonNull;

import dev.grader.api.attempt.Result;
import dev.grader.api.database.Columns;
import dev.grader.api.exercise.ExerciseVersion;
import dev.grader.api.grade.Mark;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of regrades. */
@Component
final class Regrades {
    private static final String SELECT =
            "SELECT r.*, e.course_id, e.name FROM regrade r JOIN exercise e ON e.id = r.exercise_id ";
    private static final String STUDENTS = """
            SELECT g.student_id, l.applied FROM grade g
            LEFT JOIN regrade_line l ON l.regrade_id = :id AND l.student_id = g.student_id
            WHERE g.exercise_id = :exercise\s""";

    /** An attempt that another version, other rules or another release graded, and that has no new result yet. */
    record Stale(UUID id, int exerciseVersion) {}

    /** How many students there are, and how many this stage has been through. */
    record Progress(int done, int total) {}

    private final JdbcClient jdbc;

    Regrades(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Makes one, unless one of this exercise is at work. Earlier previews are then out of date. */
    Optional<UUID> add(ExerciseVersion version, String actor) {
        Optional<UUID> id = jdbc.sql("""
                        INSERT INTO regrade (id, exercise_id, exercise_version, state, actor)
                        VALUES (gen_random_uuid(), ?, ?, 'previewing', ?) ON CONFLICT DO NOTHING RETURNING id""")
                .params(version.key(), version.number(), actor)
                .query(UUID.class)
                .optional();
        if (id.isPresent()) {
            latest(version.key())
                    .forEach(earlier -> move(earlier, Regrade.State.READY, Regrade.State.OUTDATED, earlier.actor()));
        }
        return id;
    }

    Optional<Regrade> find(UUID id) {
        return jdbc.sql(SELECT + "WHERE r.id = ?")
                .param(id)
                .query(Regrades::read)
                .optional();
    }

    List<Regrade> latest(long exercise) {
        return jdbc.sql(SELECT + "WHERE r.exercise_id = ? ORDER BY r.created_at DESC LIMIT 20")
                .param(exercise)
                .query(Regrades::read)
                .list();
    }

    /** Whether it was in the one state, and so is now in the other. */
    boolean move(Regrade regrade, Regrade.State from, Regrade.State to, String actor) {
        boolean moved = jdbc.sql("UPDATE regrade SET state = ?, actor = ? WHERE id = ? AND state = ?")
                        .params(to.label(), actor, regrade.id(), from.label())
                        .update()
                == 1;
        if (moved && (to == Regrade.State.OUTDATED || to == Regrade.State.APPLIED)) {
            jdbc.sql("DELETE FROM regrade_result WHERE regrade_id = ?")
                    .param(regrade.id())
                    .update();
        }
        return moved;
    }

    /** The students whom this stage has still to see to. */
    List<String> remaining(Regrade regrade) {
        return about(
                        regrade,
                        STUDENTS
                                + (regrade.state() == Regrade.State.PREVIEWING
                                        ? "AND l.applied IS NULL"
                                        : "AND l.applied IS NOT TRUE"))
                .query((row, n) -> row.getString("student_id"))
                .list();
    }

    Progress progress(Regrade regrade) {
        String done = regrade.state() == Regrade.State.APPLYING
                ? "applied"
                : regrade.isAtWork() ? "applied IS NOT NULL" : "true";
        return about(
                        regrade,
                        "SELECT count(*) FILTER (WHERE " + done + ") AS done, count(*) AS total FROM (" + STUDENTS
                                + ") s")
                .query(Progress.class)
                .single();
    }

    List<Stale> stale(Regrade regrade, String student, String fingerprint, String graderVersion) {
        return about(regrade, """
                        SELECT a.id, a.exercise_version FROM attempt a CROSS JOIN LATERAL (
                            SELECT * FROM result WHERE attempt_id = a.id ORDER BY revision DESC LIMIT 1) r
                        WHERE a.exercise_id = :exercise AND a.student_id = :student AND r.exercise_version <= :version
                            AND (r.exercise_version, r.rules_fingerprint, r.grader_version) <> (:version, :rules, :grader)
                            AND NOT EXISTS (SELECT FROM regrade_result WHERE attempt_id = a.id AND regrade_id = :id)""")
                .param("student", student)
                .param("rules", fingerprint)
                .param("grader", graderVersion)
                .query(Stale.class)
                .list();
    }

    byte[] submission(Stale attempt) {
        return jdbc.sql("SELECT submission FROM attempt WHERE id = ?")
                .param(attempt.id())
                .query((row, n) -> row.getBytes(1))
                .single();
    }

    void stage(Regrade regrade, Stale attempt, Result result) {
        jdbc.sql("""
                        INSERT INTO regrade_result (regrade_id, attempt_id, rules_fingerprint, grader_version, verdict,
                            score, report, full_report)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING""")
                .params(regrade.id(), attempt.id(), result.rulesFingerprint(), result.graderVersion())
                .params(Arrays.asList(result.verdict(), result.score(), result.report(), result.fullReport()))
                .update();
    }

    /** The marks, with the staged results in place of the standing ones. */
    List<Mark> foreseen(Regrade regrade, List<Mark> marks) {
        Map<UUID, Mark> foreseen = marks.stream().collect(Collectors.toMap(Mark::attempt, mark -> mark));
        jdbc.sql(
                        "SELECT attempt_id, verdict <> 'unreadable' AS readable, score FROM regrade_result WHERE regrade_id = ? AND attempt_id = ANY (?)")
                .params(regrade.id(), foreseen.keySet().toArray(UUID[]::new))
                .query(row -> {
                    Mark old = requireNonNull(foreseen.get(row.getObject("attempt_id", UUID.class)));
                    foreseen.put(
                            old.attempt(),
                            new Mark(
                                    old.attempt(),
                                    old.at(),
                                    old.markedLate(),
                                    row.getBoolean("readable"),
                                    row.getDouble("score")));
                });
        return List.copyOf(foreseen.values());
    }

    /** Turns a student's staged results into the ones that stand. The caller holds the student. */
    void store(Regrade regrade, String student) {
        about(regrade, """
                        WITH staged AS (
                            DELETE FROM regrade_result s USING attempt a
                            WHERE a.id = s.attempt_id AND s.regrade_id = :id AND a.exercise_id = :exercise
                                AND a.student_id = :student
                            RETURNING s.*)
                        INSERT INTO result (attempt_id, revision, exercise_id, exercise_version, rules_fingerprint,
                            grader_version, verdict, score, report, full_report)
                        SELECT attempt_id, (SELECT max(revision) + 1 FROM result WHERE attempt_id = staged.attempt_id),
                            :exercise, :version, rules_fingerprint, grader_version, verdict, score, report, full_report
                        FROM staged""").param("student", student).update();
    }

    void putLine(Regrade regrade, Regrade.Line line) {
        jdbc.sql("""
                        INSERT INTO regrade_line AS l (regrade_id, student_id, applied, points_before, points, overridden, note)
                        VALUES (?, ?, ?, ?, ?, ?, ?)
                        ON CONFLICT (regrade_id, student_id) DO UPDATE SET applied = excluded.applied,
                            points_before = excluded.points_before, points = excluded.points,
                            overridden = excluded.overridden, note = excluded.note
                        WHERE NOT l.applied""")
                .params(Arrays.asList(
                        regrade.id(),
                        line.student(),
                        regrade.state() == Regrade.State.APPLYING,
                        line.before(),
                        line.after(),
                        line.overridden(),
                        line.note()))
                .update();
    }

    /** The students for whom there is something to tell. */
    List<Regrade.Line> lines(Regrade regrade) {
        return jdbc.sql("""
                        SELECT student_id AS student, points_before AS before, points AS after, overridden, note
                        FROM regrade_line WHERE regrade_id = ?
                            AND (points IS DISTINCT FROM points_before OR overridden OR note IS NOT NULL)
                        ORDER BY coalesce(points, 0) - coalesce(points_before, 0), student_id""").param(regrade.id()).query(Regrade.Line.class).list();
    }

    private JdbcClient.StatementSpec about(Regrade regrade, String sql) {
        return jdbc.sql(sql)
                .param("id", regrade.id())
                .param("exercise", regrade.exercise().key())
                .param("version", regrade.exercise().number());
    }

    private static Regrade read(ResultSet row, int number) throws SQLException {
        return new Regrade(
                row.getObject("id", UUID.class),
                row.getString("course_id"),
                new ExerciseVersion(row.getLong("exercise_id"), row.getString("name"), row.getInt("exercise_version")),
                Regrade.State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                row.getString("actor"),
                Columns.instant(row, "created_at"));
    }
}
