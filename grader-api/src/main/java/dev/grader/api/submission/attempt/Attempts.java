package dev.grader.api.submission.attempt;

import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.infrastructure.database.ColumnValues;
import dev.grader.api.ledger.AttemptScore;
import dev.grader.core.Verdict;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of attempts and results. */
@Component
record Attempts(JdbcClient jdbc) {

    /** An attempt that has been graded and is about to be stored. */
    record NewAttempt(UUID id, ReceivedSubmission received, ExerciseVersion gradedBy, StoredResult result) {
        Attempt toAttempt(BigDecimal maxPoints) {
            var attemptScore =
                    new AttemptScore(id, received.at(), received.markedLate(), result.isReadable(), result.score());
            return new Attempt(
                    received.course(),
                    gradedBy,
                    received.student(),
                    received.submittedBy(),
                    attemptScore,
                    result.rulesFingerprint(),
                    maxPoints,
                    result.report());
        }

        private List<?> row() {
            return Arrays.asList(
                    id,
                    received.exercise().key(),
                    received.exercise().number(),
                    received.student(),
                    received.submittedBy(),
                    received.at(),
                    received.markedLate(),
                    received.key(),
                    result.rulesFingerprint(),
                    result.graderVersion(),
                    result.verdict(),
                    result.score(),
                    result.report(),
                    result.fullReport(),
                    gradedBy.number());
        }
    }

    private static final int MAX_REPORT_BYTES_PER_PAGE = 2 << 20;

    private static final String SELECT = """
            SELECT a.id, a.exercise_id, e.course_id, e.name, a.student_id, a.submitted_by, a.submitted_at,
                a.marked_late, r.verdict,
                   r.exercise_version, r.rules_fingerprint, r.score, v.points, r.report
            FROM attempt a
            JOIN exercise e ON e.id = a.exercise_id
            CROSS JOIN LATERAL (SELECT * FROM result WHERE attempt_id = a.id ORDER BY revision DESC LIMIT 1) r
            JOIN exercise_version v ON (v.exercise_id, v.version) = (r.exercise_id, r.exercise_version)
            """;

    /** Stores the attempts and their first results. The caller must hold their students' locks. */
    void add(List<NewAttempt> all) {
        if (all.isEmpty()) {
            return;
        }
        jdbc.sql("""
                        WITH given AS (
                            SELECT * FROM unnest(?::text[]::uuid[], ?::text[]::bigint[], ?::text[]::integer[], ?::text[],
                                ?::text[], ?::text[]::timestamptz[], ?::text[]::boolean[], ?::text[], ?::text[], ?::text[],
                                ?::text[], ?::text[]::float8[], ?::text[], ?::text[], ?::text[]::integer[], ?::bytea[])
                            AS given (id, exercise, version, student, sender, at, late, key, rules, grader, verdict, score,
                                report, full_report, graded_by, submission)),
                        added AS (
                            INSERT INTO attempt (id, exercise_id, exercise_version, student_id, submitted_by,
                                submitted_at, marked_late, idempotency_key, submission)
                            SELECT id, exercise, version, student, sender, at, late, key, submission FROM given)
                        INSERT INTO result (attempt_id, exercise_id, exercise_version, revision, rules_fingerprint,
                            grader_version, verdict, score, report, full_report)
                        SELECT id, exercise, graded_by, 1, rules, grader, verdict, score, report, full_report FROM given""")
                .params(ColumnValues.arrays(all.stream().map(NewAttempt::row).toList()))
                .param(all.stream()
                        .map(attempt -> attempt.received().submission())
                        .toArray(byte[][]::new))
                .update();
    }

    Optional<Attempt> find(UUID id) {
        return jdbc.sql(SELECT + "WHERE a.id = ?")
                .param(id)
                .query(Attempts::read)
                .optional();
    }

    /**
     * Finds the attempt that the same caller made with the same idempotency key, for the same student and exercise.
     */
    Optional<Attempt> withKeyOf(ReceivedSubmission received) {
        return Optional.ofNullable(withKeysOf(List.of(received)).get(received.student()));
    }

    /** Like {@link #withKeyOf} for submissions of different students. The result is keyed by student. */
    Map<String, Attempt> withKeysOf(List<ReceivedSubmission> all) {
        List<? extends List<?>> keys = all.stream()
                .filter(received -> received.key() != null)
                .map(received -> Arrays.asList(
                        received.exercise().key(), received.student(), received.submittedBy(), received.key()))
                .toList();
        return keys.isEmpty()
                ? Map.of()
                : jdbc.sql(SELECT + """
                        WHERE a.id = ANY (ARRAY(
                            SELECT (SELECT id FROM attempt WHERE exercise_id = k.exercise AND student_id = k.student
                                AND submitted_by = k.sender AND idempotency_key = k.key)
                            FROM unnest(?::text[]::bigint[], ?::text[], ?::text[], ?::text[]) k (exercise, student, sender, key)))""").params(ColumnValues.arrays(keys)).query(Attempts::read).list().stream()
                        .collect(Collectors.toMap(Attempt::student, attempt -> attempt));
    }

    /**
     * Lists attempts, newest first. It uses a cursor instead of an offset, so new attempts cause no repeats on later
     * pages.
     */
    List<Attempt> list(long exercise, @Nullable String student, @Nullable Attempt after, int limit) {
        return listQuery("*", exercise, student, after, limit)
                .query(Attempts::read)
                .list();
    }

    /**
     * Returns how many attempts to put on a page: at most {@code limit}, at least one, and no more once their reports
     * reach a few megabytes.
     */
    int pageSize(long exercise, @Nullable String student, @Nullable Attempt after, int limit) {
        long bytes = 0;
        int count = 0;
        for (long size : listQuery("octet_length(report)", exercise, student, after, limit)
                .query((row, n) -> row.getLong(1))
                .list()) {
            count++;
            bytes += size;
            if (bytes > MAX_REPORT_BYTES_PER_PAGE) {
                return count;
            }
        }
        return limit;
    }

    private JdbcClient.StatementSpec listQuery(
            String columns, long exercise, @Nullable String student, @Nullable Attempt after, int limit) {
        Instant at = after == null ? null : after.attemptScore().at();
        return jdbc.sql("SELECT " + columns + " FROM (" + SELECT + "WHERE a.exercise_id = :exercise"
                        + (student == null ? "" : " AND a.student_id = :student")
                        + (after == null ? "" : " AND (a.submitted_at, a.id) < (:at, :id)")
                        + ") found ORDER BY submitted_at DESC, id DESC LIMIT :limit")
                .param("exercise", exercise)
                .param("student", student)
                .param("at", ColumnValues.time(at))
                .param("id", after == null ? null : after.id())
                .param("limit", limit);
    }

    /**
     * Returns the report including what is withheld from the student. It is deliberately not part of {@link Attempt}.
     */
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
                ExerciseVersion.read(row),
                row.getString("student_id"),
                row.getString("submitted_by"),
                new AttemptScore(
                        row.getObject("id", UUID.class),
                        ColumnValues.instant(row, "submitted_at"),
                        row.getObject("marked_late", Boolean.class),
                        !row.getString("verdict").equals(Verdict.UNREADABLE.label()),
                        row.getDouble("score")),
                row.getString("rules_fingerprint"),
                row.getBigDecimal("points"),
                row.getString("report"));
    }
}
