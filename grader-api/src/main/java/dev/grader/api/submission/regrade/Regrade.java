package dev.grader.api.submission.regrade;

import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.infrastructure.http.LowercaseEnum;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * @param exercise the version that it grades by
 * @param actor who asked for the preview, and then who applied it
 */
record Regrade(UUID id, String course, ExerciseVersion exercise, State state, String actor, Instant createdAt) {
    /** How far it has come. */
    enum State implements LowercaseEnum {
        PREVIEWING,
        READY,
        APPLYING,
        APPLIED,
        /** The exercise has changed again, or a later preview has taken its place. */
        OUTDATED
    }

    /** What it does to one student's points. {@code note} says why an attempt could not be graded, and stays as it was. */
    record StudentChange(
            String student,
            @Nullable BigDecimal before,
            @Nullable BigDecimal after,
            boolean overridden,
            @Nullable String note) {}

    boolean isRunning() {
        return state == State.PREVIEWING || state == State.APPLYING;
    }

    /** A statement that may name this regrade as {@code :id}, and its {@code :exercise} and {@code :version}. */
    JdbcClient.StatementSpec statement(JdbcClient jdbc, String sql) {
        return jdbc.sql(sql).param("id", id).param("exercise", exercise.key()).param("version", exercise.number());
    }
}
