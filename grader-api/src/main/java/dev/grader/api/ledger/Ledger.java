package dev.grader.api.ledger;

import static java.util.Objects.requireNonNull;

import dev.grader.api.infrastructure.database.ColumnValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Keeps stored grades consistent with their inputs. Updating students takes an exclusive lock on each, and a shared
 * lock on the course. Updating a whole course takes an exclusive lock on it. So an attempt limit or a new deadline
 * holds against concurrent requests on any instance. These are PostgreSQL advisory locks, which last until the
 * transaction ends.
 */
@Component
public final class Ledger {
    /**
     * Takes the locks, and tunes the planner for the rest of the transaction, which only looks up a few rows by key.
     * Otherwise it would plan again for each array length, and keep a sequential scan that it chose while a table was
     * small.
     */
    private static final String LOCK_STUDENTS = """
            SELECT set_config('plan_cache_mode', 'force_generic_plan', true), set_config('enable_seqscan', 'off', true),
                set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true),
                set_config('jit', 'off', true),
                (SELECT count(pg_advisory_xact_lock(2, student)) FROM unnest(?::integer[]) student WHERE course IS NOT NULL)
            FROM (SELECT pg_advisory_xact_lock_shared(1, ?)::text OFFSET 0) held (course)""";

    private static final String WRITE = """
            WITH given AS (
                SELECT * FROM unnest(?::text[]::bigint[], ?::text[], ?::text[]::integer[], ?::text[]::uuid[],
                    ?::text[]::timestamptz[], ?::text[]::boolean[], ?::text[]::boolean[], ?::text[]::float8[],
                    ?::text[]::numeric[], ?::text[]::numeric[], ?::text[]::boolean[], ?::text[]::boolean[],
                    ?::text[], ?::text[]::numeric[], ?::text[], ?::text[], ?::text[], ?::text[]::boolean[])
                AS given (exercise, student, used, attempt, at, late, readable, score, points, most, overridden, excused,
                    course, before, cause, actor, comment, changed)),
            stored AS (
                INSERT INTO grade (exercise_id, student_id, used, attempt_id, submitted_at, marked_late, readable,
                    score, points, max_points, overridden, excused)
                SELECT exercise, student, used, attempt, at, late, readable, score, points, most, overridden, excused
                FROM given
                ON CONFLICT (exercise_id, student_id) DO UPDATE SET used = excluded.used,
                    attempt_id = excluded.attempt_id, submitted_at = excluded.submitted_at,
                    marked_late = excluded.marked_late, readable = excluded.readable, score = excluded.score,
                    points = excluded.points, max_points = excluded.max_points, overridden = excluded.overridden,
                    excused = excluded.excused)
            INSERT INTO grade_change (course_id, exercise_id, student_id, points_before, points, max_points, excused,
                attempt_id, cause, actor, comment)
            SELECT course, exercise, student, before, points, most, excused, attempt, cause, actor, comment
            FROM given WHERE changed""";

    /** An attempt that was just stored, and the grade's state as the caller read it under the student's lock. */
    public record NewAttemptScore(GradeState state, AttemptScore attemptScore, String actor) {}

    private final GradeStates gradeStates;
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    Ledger(GradeStates gradeStates, JdbcClient jdbc, TransactionTemplate transaction) {
        this.gradeStates = gradeStates;
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    /** Runs the work in a transaction that holds the student's lock, so nobody else can change their grades. */
    public <T> T withStudentLock(String course, String student, Supplier<T> work) {
        return withStudentLocks(course, List.of(student), work);
    }

    /** Like {@link #withStudentLock} for several students. The locks are taken in sorted order, to avoid deadlock. */
    public <T> T withStudentLocks(String course, List<String> students, Supplier<T> work) {
        return requireNonNull(transaction.execute(status -> {
            int[] keys = students.stream()
                    .mapToInt(student -> (course + " " + student).hashCode())
                    .sorted()
                    .toArray();
            jdbc.sql(LOCK_STUDENTS).params(keys, course.hashCode()).query(row -> {});
            return work.get();
        }));
    }

    /** Runs the work in a transaction that holds the course's lock, so nobody else can change any of its grades. */
    public <T> T withCourseLock(String course, Supplier<T> work) {
        return requireNonNull(transaction.execute(status -> {
            jdbc.sql("SELECT pg_advisory_xact_lock(1, ?)")
                    .param(course.hashCode())
                    .query(row -> {});
            return work.get();
        }));
    }

    /**
     * Updates grades for new attempts. A row is written even if the attempt does not count, so that a later change of
     * policy finds it.
     */
    public void add(List<NewAttemptScore> additions) {
        write(additions.stream()
                .map(added -> {
                    GradeState state = added.state();
                    return row(
                            state,
                            state.gradeFor(state.grade().summary().with(added.attemptScore(), state.effectivePolicy())),
                            new ChangeCause("attempt", added.actor(), null));
                })
                .toList());
    }

    /**
     * Recomputes one grade. The caller must hold the student's lock. An override is logged even if only its comment
     * changed.
     */
    public Grade recompute(long exercise, String student, ChangeCause cause) {
        GradeState state = gradeStates.of(exercise, student);
        Grade grade = state.gradeFor(
                AttemptSummary.of(gradeStates.attemptScores(exercise, student), state.effectivePolicy()));
        if (cause.isOverride() || !grade.equals(state.grade())) {
            write(List.of(row(state, grade, cause)));
        }
        return grade;
    }

    /** Recomputes every grade of an exercise. The caller must hold the course's lock. */
    public void recompute(long exercise, ChangeCause cause) {
        Map<String, List<AttemptScore>> scores = gradeStates.attemptScores(exercise);
        List<List<Object>> rows = new ArrayList<>();
        for (GradeState state : gradeStates.inUse(exercise)) {
            Grade grade = state.gradeFor(
                    AttemptSummary.of(scores.getOrDefault(state.student(), List.of()), state.effectivePolicy()));
            if (!grade.equals(state.grade())) {
                rows.add(row(state, grade, cause));
            }
        }
        write(rows);
    }

    /** Records that a student is about to see the model answer. Their earlier attempts are not affected. */
    public void recordAnswerSeen(long exercise, String student) {
        jdbc.sql("INSERT INTO answer_seen VALUES (?, ?, ?) ON CONFLICT DO NOTHING")
                .params(Arrays.asList(exercise, student, ColumnValues.time(ColumnValues.now())))
                .update();
    }

    private void write(List<List<Object>> rows) {
        if (!rows.isEmpty()) {
            jdbc.sql(WRITE).params(ColumnValues.arrays(rows)).update();
        }
    }

    private static List<Object> row(GradeState state, Grade grade, ChangeCause cause) {
        Optional<AttemptScore> counting = Optional.ofNullable(grade.summary().counting());
        return Arrays.asList(
                state.exercise(),
                state.student(),
                grade.summary().used(),
                counting.map(AttemptScore::attempt).orElse(null),
                counting.map(AttemptScore::at).orElse(null),
                counting.map(AttemptScore::markedLate).orElse(null),
                counting.map(AttemptScore::readable).orElse(null),
                counting.map(AttemptScore::score).orElse(null),
                grade.points(),
                grade.maxPoints(),
                grade.overridden(),
                grade.excused(),
                state.course(),
                state.grade().points(),
                cause.kind(),
                cause.actor(),
                cause.comment(),
                cause.isOverride() || !grade.isVisiblyEqualTo(state.grade()));
    }
}
