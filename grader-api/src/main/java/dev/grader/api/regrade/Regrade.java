package dev.grader.api.regrade;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.grader.api.exercise.ExerciseVersion;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * @param exercise the version that it grades by
 * @param actor who asked for the preview, and then who applied it
 */
record Regrade(UUID id, String course, ExerciseVersion exercise, State state, String actor, Instant createdAt) {
    /** How far it has come. */
    enum State {
        PREVIEWING,
        READY,
        APPLYING,
        APPLIED,
        /** The exercise has changed again, or a later preview has taken its place. */
        OUTDATED;

        @JsonValue
        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What it does to one student's points. {@code note} says why an attempt could not be graded, and stays as it was. */
    record Line(
            String student,
            @Nullable BigDecimal before,
            @Nullable BigDecimal after,
            boolean overridden,
            @Nullable String note) {}

    boolean isAtWork() {
        return state == State.PREVIEWING || state == State.APPLYING;
    }
}
