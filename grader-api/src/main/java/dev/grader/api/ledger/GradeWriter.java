package dev.grader.api.ledger;

import dev.grader.api.infrastructure.database.ColumnValues;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Writes grades, and in the same statement the audit trail's entry for each one that visibly changes. */
@Component
record GradeWriter(JdbcClient jdbc) {
    private static final String WRITE = """
            WITH given AS (
                SELECT * FROM unnest(?::text[]::bigint[], ?::text[], ?::text[]::integer[], ?::text[],
                    ?::text[]::timestamptz[], ?::text[]::uuid[], ?::text[]::timestamptz[], ?::text[]::boolean[],
                    ?::text[]::uuid[], ?::text[]::boolean[], ?::text[]::float8[], ?::text[]::float8[],
                    ?::text[]::numeric[], ?::text[]::numeric[], ?::text[]::boolean[], ?::text[]::boolean[], ?::text[],
                    ?::text[]::numeric[], ?::text[], ?::text[], ?::text[]::uuid[], ?::text[], ?::text[]::boolean[])
                AS given (exercise, student, used, answers, last, attempt, at, late, digest, readable, score, fraction,
                    points, most, overridden, excused, course, before, cause, actor, token, comment, logged)),
            stored AS (
                INSERT INTO grade (exercise_id, student_id, used, answers, last_attempt_at, attempt_id, submitted_at,
                    marked_late, digest, readable, score, fraction, points, max_points, overridden, excused)
                SELECT exercise, student, used, answers::uuid[], last, attempt, at, late, digest, readable, score,
                    fraction, points, most, overridden, excused
                FROM given
                ON CONFLICT (exercise_id, student_id) DO UPDATE SET used = excluded.used, answers = excluded.answers,
                    last_attempt_at = excluded.last_attempt_at, attempt_id = excluded.attempt_id,
                    submitted_at = excluded.submitted_at, marked_late = excluded.marked_late, digest = excluded.digest,
                    readable = excluded.readable, score = excluded.score, fraction = excluded.fraction,
                    points = excluded.points, max_points = excluded.max_points, overridden = excluded.overridden,
                    excused = excluded.excused)
            INSERT INTO grade_change (course_id, exercise_id, student_id, points_before, points, max_points, excused,
                attempt_id, cause, actor, token_id, comment)
            SELECT course, exercise, student, before, points, most, excused, attempt, cause, actor, token, comment
            FROM given WHERE logged""";

    /** A new grade, and the state that it replaces. */
    record Update(GradeState state, Grade grade, ChangeCause cause) {
        private List<Object> row() {
            AttemptSummary summary = grade.summary();
            Optional<AttemptScore> counting = Optional.ofNullable(summary.counting());
            return Arrays.asList(
                    state.exercise(),
                    state.student(),
                    summary.used(),
                    summary.answers().stream().map(UUID::toString).collect(Collectors.joining(",", "{", "}")),
                    summary.last(),
                    counting.map(AttemptScore::attempt).orElse(null),
                    counting.map(AttemptScore::at).orElse(null),
                    counting.map(AttemptScore::markedLate).orElse(null),
                    counting.map(AttemptScore::digest).orElse(null),
                    counting.map(AttemptScore::readable).orElse(null),
                    counting.map(AttemptScore::score).orElse(null),
                    counting.map(AttemptScore::fraction).orElse(null),
                    grade.points(),
                    grade.maxPoints(),
                    grade.overridden(),
                    grade.excused(),
                    state.course(),
                    state.grade().points(),
                    cause.kind(),
                    cause.actor().user(),
                    cause.actor().token(),
                    cause.comment(),
                    cause.isAlwaysLogged() || !grade.isVisiblyEqualTo(state.grade()));
        }
    }

    void write(List<Update> updates) {
        if (!updates.isEmpty()) {
            jdbc.sql(WRITE)
                    .params(ColumnValues.arrays(
                            updates.stream().map(Update::row).toList()))
                    .update();
        }
    }
}
