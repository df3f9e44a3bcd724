package dev.grader.api.grade;

import static java.util.Objects.requireNonNull;

import dev.grader.api.database.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Keeps grades in step with what they are derived from. Work on one student's grades holds that student and shares the
 * course; work on a whole course holds it alone. So a limit or a new deadline holds against any concurrent request, on
 * any instance. The locks last until the transaction ends.
 */
@Component
public final class Ledger {
    private static final String WRITE = """
            WITH stored AS (
                INSERT INTO grade (exercise_id, student_id, used, attempt_id, submitted_at, marked_late, readable,
                    score, points, max_points, overridden, excused)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                ON CONFLICT (exercise_id, student_id) DO UPDATE SET used = excluded.used,
                    attempt_id = excluded.attempt_id, submitted_at = excluded.submitted_at,
                    marked_late = excluded.marked_late, readable = excluded.readable, score = excluded.score,
                    points = excluded.points, max_points = excluded.max_points, overridden = excluded.overridden,
                    excused = excluded.excused
                RETURNING *)
            INSERT INTO grade_change (course_id, exercise_id, student_id, points_before, points, max_points, excused,
                attempt_id, cause, actor, comment)
            SELECT ?, exercise_id, student_id, ?::numeric, points, max_points, excused, attempt_id, ?, ?, ?
            FROM stored WHERE ?""";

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
        return requireNonNull(transaction.execute(status -> {
            jdbc.sql("SELECT pg_advisory_xact_lock_shared(1, ?), pg_advisory_xact_lock(2, ?)")
                    .params(course.hashCode(), (course + " " + student).hashCode())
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

    /** Takes in an attempt that has just been stored. The cell was read under the lock that the caller holds. */
    public void add(Cell cell, Mark mark, String actor) {
        write(cell, cell.gradeFor(cell.grade().tally().with(mark, cell.terms())), new Cause("attempt", actor, null));
    }

    /** Derives one grade again, under the caller's lock. An override is recorded even if only its comment is new. */
    public Grade settle(long exercise, String student, Cause cause) {
        Cell cell = cells.of(exercise, student);
        Grade grade = cell.gradeFor(Tally.of(cells.marks(exercise, student), cell.terms()));
        if (cause.isOverride() || !grade.equals(cell.grade())) {
            write(cell, grade, cause);
        }
        return grade;
    }

    /** Derives every grade of an exercise again. The caller holds the course. */
    public void settle(long exercise, Cause cause) {
        Map<String, List<Mark>> marks = cells.marks(exercise);
        for (Cell cell : cells.inUse(exercise)) {
            Grade grade = cell.gradeFor(Tally.of(marks.getOrDefault(cell.student(), List.of()), cell.terms()));
            if (!grade.equals(cell.grade())) {
                write(cell, grade, cause);
            }
        }
    }

    /** There is a row even for attempts that count for nothing, so that a later policy finds them. */
    private void write(Cell cell, Grade grade, Cause cause) {
        Grade before = cell.grade();
        boolean changed = cause.isOverride() || !grade.looksLike(before);
        Optional<Mark> counting = Optional.ofNullable(grade.tally().counting());
        jdbc.sql(WRITE)
                .params(cell.exercise(), cell.student(), grade.tally().used())
                .param(counting.map(Mark::attempt).orElse(null))
                .param(counting.map(mark -> Columns.time(mark.at())).orElse(null))
                .param(counting.map(Mark::markedLate).orElse(null))
                .param(counting.map(Mark::readable).orElse(null))
                .param(counting.map(Mark::score).orElse(null))
                .params(Arrays.asList(grade.points(), grade.maxPoints(), grade.overridden(), grade.excused()))
                .params(Arrays.asList(
                        cell.course(), before.points(), cause.kind(), cause.actor(), cause.comment(), changed))
                .update();
    }
}
