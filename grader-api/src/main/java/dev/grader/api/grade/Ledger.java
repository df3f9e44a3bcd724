package dev.grader.api.grade;

import static java.util.Objects.requireNonNull;

import dev.grader.api.database.Columns;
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
 * Keeps grades in step with what they are derived from. Work on some students' grades holds those students and shares the
 * course; work on a whole course holds it alone. So a limit or a new deadline holds against any concurrent request, on
 * any instance. The locks last until the transaction ends.
 */
@Component
public final class Ledger {
    /**
     * All that follows looks a few rows up by their keys. The planner would otherwise plan anew for each length of array,
     * and keep a scan that it chose while a table was small.
     */
    private static final String HOLD_STUDENTS = """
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

    /** An attempt that has just been stored, and its cell as it was read under the lock that the caller holds. */
    public record Addition(Cell cell, Mark mark, String actor) {}

    private final Cells cells;
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    Ledger(Cells cells, JdbcClient jdbc, TransactionTemplate transaction) {
        this.cells = cells;
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    /** Runs in a transaction in which nobody else can change the student's grades. */
    public <T> T forStudent(String course, String student, Supplier<T> work) {
        return forStudents(course, List.of(student), work);
    }

    /** The same for several. They are held in one order by all, so that no two transactions wait for each other. */
    public <T> T forStudents(String course, List<String> students, Supplier<T> work) {
        return requireNonNull(transaction.execute(status -> {
            jdbc.sql(HOLD_STUDENTS)
                    .params(
                            students.stream()
                                    .mapToInt(student -> (course + " " + student).hashCode())
                                    .sorted()
                                    .toArray(),
                            course.hashCode())
                    .query(row -> {});
            return work.get();
        }));
    }

    /** Runs in a transaction in which nobody else can change any grade of the course. */
    public <T> T forCourse(String course, Supplier<T> work) {
        return requireNonNull(transaction.execute(status -> {
            jdbc.sql("SELECT pg_advisory_xact_lock(1, ?)")
                    .param(course.hashCode())
                    .query(row -> {});
            return work.get();
        }));
    }

    /** There is a row even for attempts that count for nothing, so that a later policy finds them. */
    public void add(List<Addition> additions) {
        write(additions.stream()
                .map(added -> {
                    Cell cell = added.cell();
                    return row(
                            cell,
                            cell.gradeFor(cell.grade().tally().with(added.mark(), cell.terms())),
                            new Cause("attempt", added.actor(), null));
                })
                .toList());
    }

    /** Derives one grade again, under the caller's lock. An override is recorded even if only its comment is new. */
    public Grade settle(long exercise, String student, Cause cause) {
        Cell cell = cells.of(exercise, student);
        Grade grade = cell.gradeFor(Tally.of(cells.marks(exercise, student), cell.terms()));
        if (cause.isOverride() || !grade.equals(cell.grade())) {
            write(List.of(row(cell, grade, cause)));
        }
        return grade;
    }

    /** Derives every grade of an exercise again. The caller holds the course. */
    public void settle(long exercise, Cause cause) {
        Map<String, List<Mark>> marks = cells.marks(exercise);
        List<List<Object>> rows = new ArrayList<>();
        for (Cell cell : cells.inUse(exercise)) {
            Grade grade = cell.gradeFor(Tally.of(marks.getOrDefault(cell.student(), List.of()), cell.terms()));
            if (!grade.equals(cell.grade())) {
                rows.add(row(cell, grade, cause));
            }
        }
        write(rows);
    }

    /** Notes that a student is about to get the model answer. Nothing that they have handed in so far is touched. */
    public void answerSeen(long exercise, String student) {
        jdbc.sql("INSERT INTO answer_seen VALUES (?, ?, ?) ON CONFLICT DO NOTHING")
                .params(Arrays.asList(exercise, student, Columns.time(Columns.now())))
                .update();
    }

    private void write(List<List<Object>> rows) {
        if (!rows.isEmpty()) {
            jdbc.sql(WRITE).params(Columns.arrays(rows)).update();
        }
    }

    private static List<Object> row(Cell cell, Grade grade, Cause cause) {
        Optional<Mark> counting = Optional.ofNullable(grade.tally().counting());
        return Arrays.asList(
                cell.exercise(),
                cell.student(),
                grade.tally().used(),
                counting.map(Mark::attempt).orElse(null),
                counting.map(Mark::at).orElse(null),
                counting.map(Mark::markedLate).orElse(null),
                counting.map(Mark::readable).orElse(null),
                counting.map(Mark::score).orElse(null),
                grade.points(),
                grade.maxPoints(),
                grade.overridden(),
                grade.excused(),
                cell.course(),
                cell.grade().points(),
                cause.kind(),
                cause.actor(),
                cause.comment(),
                cause.isOverride() || !grade.looksLike(cell.grade()));
    }
}
