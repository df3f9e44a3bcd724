package dev.grader.api.lti.sync;

import dev.grader.api.infrastructure.database.ColumnValues;
import dev.grader.api.infrastructure.http.LowercaseEnum;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of grades to send. */
@Component
record Outbox(JdbcClient jdbc, MeterRegistry meters) {
    /** Moodle compares timestamps in whole seconds, so two posts for one student are at least one apart. */
    private static final String DUE = """
            FROM passback p JOIN resource_link l ON l.id = p.link_id JOIN context c USING (course_id)
            WHERE p.due_at <= now() AND coalesce(p.stamp <= now() - interval '1 second', true)\s""";

    /** How a student's grade stands with the LMS. */
    enum State implements LowercaseEnum {
        /** It has changed, and its turn has not come. */
        WAITING,
        SENT,
        /** There is none to send, or nowhere to send it. */
        NOTHING,
        HELD,
        /** The LMS was not to be had. */
        RETRYING,
        /** The LMS said no. It is tried again too, but seldom. */
        REFUSED
    }

    /** A row that is due. {@code now} is by the database's clock, which all instances share. */
    record DueGrade(
            long linkId,
            String studentId,
            long revision,
            int failures,
            @Nullable Instant stamp,
            @Nullable Instant announcedAt,
            @Nullable String confirmed,
            Instant now) {}

    /** A row as an instructor reads it. */
    record PassbackStatus(
            String student,
            @Nullable String name,
            State state,
            String detail,
            @Nullable Instant nextTry) {}

    List<String> platformsWithWork() {
        return jdbc.sql("SELECT DISTINCT c.platform " + DUE)
                .query((row, n) -> row.getString(1))
                .list();
    }

    /** The platform's row that has waited longest, locked until the caller's transaction ends. */
    Optional<DueGrade> lockNext(String platform) {
        return jdbc.sql("SELECT p.*, now() " + DUE
                        + "AND c.platform = ? ORDER BY p.due_at LIMIT 1 FOR UPDATE OF p SKIP LOCKED")
                .param(platform)
                .query(DueGrade.class)
                .optional();
    }

    /** Notes a post before it is made, since it may arrive even if nothing more is heard of it. */
    void recordPost(DueGrade entry, @Nullable Instant submittedAt) {
        jdbc.sql(
                        "UPDATE passback SET stamp = ?, announced_at = greatest(announced_at, ?), confirmed = NULL WHERE link_id = ? AND student_id = ?")
                .params(Arrays.asList(
                        ColumnValues.time(entry.now()),
                        ColumnValues.time(submittedAt),
                        entry.linkId(),
                        entry.studentId()))
                .update();
    }

    /** Notes what the LMS has, unless a later post has begun. */
    void confirm(DueGrade entry, String summary) {
        jdbc.sql("UPDATE passback SET confirmed = ? WHERE link_id = ? AND student_id = ? AND stamp = ?")
                .params(Arrays.asList(summary, entry.linkId(), entry.studentId(), ColumnValues.time(entry.now())))
                .update();
    }

    /** Notes that a post certainly did not arrive, so that its submission is still news. */
    void recordNotDelivered(DueGrade entry) {
        jdbc.sql("UPDATE passback SET announced_at = ? WHERE link_id = ? AND student_id = ? AND stamp = ?")
                .params(Arrays.asList(
                        ColumnValues.time(entry.announcedAt()),
                        entry.linkId(),
                        entry.studentId(),
                        ColumnValues.time(entry.now())))
                .update();
    }

    /** Says how it went, and when to look again. If the grade has changed meanwhile, the row stays due. */
    void recordOutcome(DueGrade entry, State state, String detail, @Nullable Instant again) {
        meters.counter("grader.passback", "outcome", state.label()).increment();
        jdbc.sql("""
                        UPDATE passback SET state = ?, detail = ?, failures = ?, due_at = ?
                        WHERE link_id = ? AND student_id = ? AND revision = ?""")
                .params(Arrays.asList(
                        state.label(),
                        detail,
                        state == State.RETRYING || state == State.REFUSED ? entry.failures() + 1 : 0,
                        ColumnValues.time(again)))
                .params(entry.linkId(), entry.studentId(), entry.revision())
                .update();
    }

    /** For each of the course's students. */
    List<PassbackStatus> statuses(long link) {
        return jdbc.sql("""
                        SELECT m.account_id AS student, m.name, p.due_at AS next_try,
                            CASE WHEN fresh THEN 'WAITING' ELSE upper(coalesce(p.state, 'nothing')) END AS state,
                            CASE WHEN fresh THEN 'About to be sent.' ELSE coalesce(p.detail, 'No grade yet.') END AS detail
                        FROM resource_link l JOIN member m ON m.course_id = l.course_id AND m.role = 'student'
                        LEFT JOIN passback p ON (p.link_id, p.student_id) = (l.id, m.account_id)
                        CROSS JOIN LATERAL (SELECT p.due_at <= now() AND p.failures = 0) due (fresh)
                        WHERE l.id = ? ORDER BY m.account_id""").param(link).query(PassbackStatus.class).list();
    }
}
