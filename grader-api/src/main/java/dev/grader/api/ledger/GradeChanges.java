package dev.grader.api.ledger;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Reads the changes of grades in the order in which they were committed. */
@Component
public final class GradeChanges {
    /** One transaction numbers at most this many changes, so that a long backlog cannot run out of time. */
    private static final int NUMBERED_AT_ONCE = 10_000;

    /**
     * One change of a grade.
     *
     * @param cursor its position among the course's changes
     * @param token the id of the API token with which {@code actor} made it, or null if they used a browser
     */
    public record Change(
            long cursor,
            Instant at,
            String exercise,
            String student,
            @Nullable BigDecimal before,
            @Nullable BigDecimal points,
            BigDecimal maxPoints,
            boolean excused,
            @Nullable UUID attempt,
            String cause,
            @Nullable String actor,
            @Nullable UUID token,
            @Nullable String tokenName,
            @Nullable String tokenIssuedBy,
            @Nullable String comment) {}

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    GradeChanges(JdbcClient jdbc, TransactionTemplate transaction) {
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    /** Lists the changes after a cursor, filtered by student and by exercise unless those are null. */
    public List<Change> after(
            String course, long cursor, @Nullable String student, @Nullable String exercise, int limit) {
        int numbered;
        do {
            numbered = assignPositions(course);
        } while (numbered == NUMBERED_AT_ONCE);
        return jdbc.sql("""
                        SELECT c.position AS cursor, c.changed_at AS at, e.name AS exercise, c.student_id AS student,
                            c.points_before AS before, c.points, c.max_points, c.excused, c.attempt_id AS attempt,
                            c.cause, c.actor, c.comment, c.token_id AS token, t.name AS token_name,
                            t.issued_by AS token_issued_by
                        FROM grade_change c JOIN exercise e ON e.id = c.exercise_id
                        LEFT JOIN token t ON t.id = c.token_id
                        WHERE c.course_id = :course AND c.position > :cursor"""
                        + (student == null ? "" : " AND c.student_id = :student")
                        + (exercise == null ? "" : " AND e.name = :exercise")
                        + " ORDER BY c.position LIMIT :limit")
                .param("course", course)
                .param("cursor", cursor)
                .param("student", student)
                .param("exercise", exercise)
                .param("limit", limit)
                .query(Change.class)
                .list();
    }

    /**
     * Numbers the committed changes that have no position yet. Ids cannot serve as a cursor: they are assigned before
     * the commit, so a reader could skip a slow transaction. Positions are assigned after the commit, by one reader at
     * a time. One student's changes keep their order, because they were made under a lock.
     */
    private int assignPositions(String course) {
        return requireNonNull(transaction.execute(status -> {
            long last = jdbc.sql("SELECT last_change FROM course WHERE id = ? FOR NO KEY UPDATE")
                    .param(course)
                    .query(Long.class)
                    .single();
            int numbered = jdbc.sql("""
                            UPDATE grade_change c SET position = ? + fresh.rank
                            FROM (SELECT id, row_number() OVER (ORDER BY id) AS rank FROM grade_change
                                WHERE course_id = ? AND position IS NULL ORDER BY id LIMIT ?) fresh
                            WHERE c.id = fresh.id""").params(last, course, NUMBERED_AT_ONCE).update();
            if (numbered > 0) {
                jdbc.sql(
                                "UPDATE course SET last_change = (SELECT max(position) FROM grade_change WHERE course_id = course.id) WHERE id = ?")
                        .param(course)
                        .update();
            }
            return numbered;
        }));
    }
}
