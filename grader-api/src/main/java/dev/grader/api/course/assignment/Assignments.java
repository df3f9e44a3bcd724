package dev.grader.api.course.assignment;

import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.database.ColumnValues;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.ledger.ChangeCause;
import dev.grader.api.ledger.Extension;
import dev.grader.api.ledger.Ledger;
import dev.grader.api.ledger.Policy;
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

    /** Lists the assignments that the caller may see, by due time. */
    public List<Assignment> list(CourseAccess courseAccess) {
        return jdbc
                .sql(SELECT + "ORDER BY due_at, name")
                .param(courseAccess.course())
                .query(Assignments::read)
                .list()
                .stream()
                .filter(found -> found.policy().isOpen(Instant.now()) || courseAccess.may(Permission.SEE_UNRELEASED))
                .toList();
    }

    public Assignment get(CourseAccess courseAccess, String id) {
        return list(courseAccess).stream()
                .filter(found -> found.id().equals(id))
                .findFirst()
                .orElseThrow(() -> ProblemException.notFound("assignment", id));
    }

    /** Creates or replaces an assignment, and recomputes the affected grades. Returns true if it is new. */
    boolean put(CourseAccess courseAccess, String id, String title, List<String> exercises, Policy policy) {
        return ledger.withCourseLock(courseAccess.course(), () -> {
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
                    .params(courseAccess.course(), id, title)
                    .params(Arrays.asList(ColumnValues.time(policy.opens()), ColumnValues.time(policy.due())))
                    .params(Arrays.asList(policy.latePenalty(), policy.lateDays(), policy.attempts()))
                    .params(policy.latest(), policy.holdScores(), policy.showAnswers())
                    .query(Boolean.class)
                    .single();
            long key = get(courseAccess, id).key();
            Set<Long> touched = new TreeSet<>(detachExercises(key));
            for (int position = 0; position < exercises.size(); position++) {
                touched.add(attachExercise(courseAccess, key, exercises.get(position), position));
            }
            touched.forEach(exercise -> ledger.recompute(
                    exercise, new ChangeCause("policy", courseAccess.user(), "The assignment " + id + " changed.")));
            return created;
        });
    }

    /** Deletes an assignment. Its exercises and their attempts remain, without a policy. */
    void remove(CourseAccess courseAccess, String id) {
        ledger.withCourseLock(courseAccess.course(), () -> {
            long key = get(courseAccess, id).key();
            List<Long> freed = detachExercises(key);
            jdbc.sql("DELETE FROM assignment WHERE id = ?").param(key).update();
            freed.forEach(exercise -> ledger.recompute(
                    exercise,
                    new ChangeCause("policy", courseAccess.user(), "The assignment " + id + " was removed.")));
            return freed;
        });
    }

    /** Returns the assignment's extensions by student. */
    Map<String, Extension> extensions(Assignment assignment) {
        Map<String, Extension> all = new TreeMap<>();
        jdbc.sql("SELECT *, due_at AS extended_to FROM extension WHERE assignment_id = ?")
                .param(assignment.key())
                .query(row -> {
                    all.put(row.getString("student_id"), Extension.read(row));
                });
        return all;
    }

    /** Sets a student's extension and recomputes their grades. {@link Extension#NONE} removes it. */
    void extend(CourseAccess courseAccess, String id, String student, Extension extension, @Nullable String comment) {
        ledger.withStudentLock(courseAccess.course(), student, () -> {
            long key = get(courseAccess, id).key();
            jdbc.sql("DELETE FROM extension WHERE assignment_id = ? AND student_id = ?")
                    .params(key, student)
                    .update();
            if (!extension.equals(Extension.NONE)) {
                jdbc.sql(
                                "INSERT INTO extension (assignment_id, student_id, due_at, extra_attempts, excused) VALUES (?, ?, ?, ?, ?)")
                        .params(Arrays.asList(
                                key,
                                student,
                                ColumnValues.time(extension.due()),
                                extension.extraAttempts(),
                                extension.excused()))
                        .update();
            }
            return jdbc
                    .sql("SELECT id FROM exercise WHERE course_id = ? AND assignment_id = ?")
                    .params(courseAccess.course(), key)
                    .query((row, n) -> row.getLong(1))
                    .list()
                    .stream()
                    .map(exercise -> ledger.recompute(
                            exercise, student, new ChangeCause("extension", courseAccess.user(), comment)))
                    .toList();
        });
    }

    private List<Long> detachExercises(long key) {
        return jdbc.sql(
                        "UPDATE exercise SET assignment_id = NULL, position = NULL WHERE assignment_id = ? RETURNING id")
                .param(key)
                .query((row, n) -> row.getLong(1))
                .list();
    }

    private long attachExercise(CourseAccess courseAccess, long key, String exercise, int position) {
        return jdbc.sql(
                        "UPDATE exercise SET assignment_id = ?, position = ? WHERE course_id = ? AND name = ? AND assignment_id IS NULL RETURNING id")
                .params(key, position, courseAccess.course(), exercise)
                .query(Long.class)
                .optional()
                .orElseThrow(() -> ProblemException.unprocessable("'exercises' has " + ProblemException.quote(exercise)
                                + ", which "
                                + list(courseAccess).stream()
                                        .filter(other -> other.exercises().contains(exercise))
                                        .map(other -> "is in the assignment " + other.id() + " already.")
                                        .findFirst()
                                        .orElse("is no exercise of this course."))
                        .withField("exercises"));
    }

    private static Assignment read(ResultSet row, int number) throws SQLException {
        return new Assignment(
                row.getLong("id"),
                row.getString("name"),
                row.getString("title"),
                ColumnValues.texts(row, "exercises"),
                Policy.read(row));
    }
}
