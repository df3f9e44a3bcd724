package dev.grader.api.assignment;

import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.database.Columns;
import dev.grader.api.grade.Cause;
import dev.grader.api.grade.Extension;
import dev.grader.api.grade.Ledger;
import dev.grader.api.grade.Policy;
import dev.grader.api.http.Problem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of assignments and extensions. */
@Component
public final class Assignments {
    private static final String SELECT = """
            SELECT a.*, ARRAY(SELECT name::text FROM exercise WHERE course_id = a.course_id AND assignment_id = a.id
                ORDER BY position) AS exercises
            FROM assignment a WHERE course_id = ?\s""";

    private final JdbcClient jdbc;
    private final Ledger ledger;

    Assignments(JdbcClient jdbc, Ledger ledger) {
        this.jdbc = jdbc;
        this.ledger = ledger;
    }

    /** Those that the caller may see, in the order in which they are due. */
    public List<Assignment> list(Standing standing) {
        return jdbc
                .sql(SELECT + "ORDER BY due_at, name")
                .param(standing.course())
                .query(Assignments::read)
                .list()
                .stream()
                .filter(found -> found.policy().isOpen(Instant.now()) || standing.may(Permission.SEE_UNRELEASED))
                .toList();
    }

    public Assignment get(Standing standing, String id) {
        return list(standing).stream()
                .filter(found -> found.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("assignment", id));
    }

    /** Whether it made the assignment. */
    boolean put(Standing standing, String id, String title, List<String> exercises, Policy policy) {
        return ledger.forCourse(standing.course(), () -> {
            boolean created = jdbc.sql("""
                            INSERT INTO assignment (course_id, name, title, opens_at, due_at, late_penalty, late_days,
                                attempts, latest, hold_scores, show_answers)
                            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                            ON CONFLICT (course_id, name) DO UPDATE SET title = excluded.title,
                                opens_at = excluded.opens_at, due_at = excluded.due_at,
                                late_penalty = excluded.late_penalty, late_days = excluded.late_days,
                                attempts = excluded.attempts, latest = excluded.latest,
                                hold_scores = excluded.hold_scores, show_answers = excluded.show_answers
                            RETURNING xmax = 0""")
                    .params(Arrays.asList(
                            standing.course(), id, title, Columns.time(policy.opens()), Columns.time(policy.due())))
                    .params(Arrays.asList(
                            policy.latePenalty(),
                            policy.lateDays(),
                            policy.attempts(),
                            policy.latest(),
                            policy.holdScores(),
                            policy.showAnswers()))
                    .query(Boolean.class)
                    .single();
            long key = get(standing, id).key();
            Set<Long> touched = new TreeSet<>(release(key));
            for (int position = 0; position < exercises.size(); position++) {
                touched.add(take(standing, key, exercises.get(position), position));
            }
            touched.forEach(exercise -> ledger.settle(
                    exercise, new Cause("policy", standing.user(), "The assignment " + id + " changed.")));
            return created;
        });
    }

    /** Its exercises and their attempts stay, under no policy. */
    void remove(Standing standing, String id) {
        ledger.forCourse(standing.course(), () -> {
            long key = get(standing, id).key();
            List<Long> freed = release(key);
            jdbc.sql("DELETE FROM assignment WHERE id = ?").param(key).update();
            freed.forEach(exercise -> ledger.settle(
                    exercise, new Cause("policy", standing.user(), "The assignment " + id + " was removed.")));
            return freed;
        });
    }

    /** By student. */
    Map<String, Extension> extensions(Assignment assignment) {
        Map<String, Extension> all = new TreeMap<>();
        jdbc.sql("SELECT *, due_at AS extended_to FROM extension WHERE assignment_id = ?")
                .param(assignment.key())
                .query(row -> {
                    all.put(row.getString("student_id"), Extension.read(row));
                });
        return all;
    }

    /** {@link Extension#NONE} takes one back. */
    void extend(Standing standing, String id, String student, Extension extension, @Nullable String comment) {
        ledger.forStudent(standing.course(), student, () -> {
            long key = get(standing, id).key();
            jdbc.sql("DELETE FROM extension WHERE assignment_id = ? AND student_id = ?")
                    .params(key, student)
                    .update();
            if (!extension.equals(Extension.NONE)) {
                jdbc.sql(
                                "INSERT INTO extension (assignment_id, student_id, due_at, extra_attempts, excused) VALUES (?, ?, ?, ?, ?)")
                        .params(Arrays.asList(
                                key,
                                student,
                                Columns.time(extension.due()),
                                extension.extraAttempts(),
                                extension.excused()))
                        .update();
            }
            return jdbc
                    .sql("SELECT id FROM exercise WHERE course_id = ? AND assignment_id = ?")
                    .params(standing.course(), key)
                    .query((row, n) -> row.getLong(1))
                    .list()
                    .stream()
                    .map(exercise -> ledger.settle(exercise, student, new Cause("extension", standing.user(), comment)))
                    .toList();
        });
    }

    private List<Long> release(long key) {
        return jdbc.sql(
                        "UPDATE exercise SET assignment_id = NULL, position = NULL WHERE assignment_id = ? RETURNING id")
                .param(key)
                .query((row, n) -> row.getLong(1))
                .list();
    }

    private long take(Standing standing, long key, String exercise, int position) {
        return jdbc.sql(
                        "UPDATE exercise SET assignment_id = ?, position = ? WHERE course_id = ? AND name = ? AND assignment_id IS NULL RETURNING id")
                .params(key, position, standing.course(), exercise)
                .query(Long.class)
                .optional()
                .orElseThrow(() -> Problem.unprocessable("'exercises' has " + Problem.quote(exercise) + ", which "
                                + list(standing).stream()
                                        .filter(other -> other.exercises().contains(exercise))
                                        .map(other -> "is in the assignment " + other.id() + " already.")
                                        .findFirst()
                                        .orElse("is no exercise of this course."))
                        .at("exercises"));
    }

    private static Assignment read(ResultSet row, int number) throws SQLException {
        return new Assignment(
                row.getLong("id"),
                row.getString("name"),
                row.getString("title"),
                Columns.texts(row, "exercises"),
                Policy.read(row));
    }
}
