package dev.grader.api.course.exercise;

import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.core.Exercise;
import dev.grader.core.Task;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Gives each student their task, and owns the tables of variants and common suites. A variant is stored when it is first generated, so it
 * stays the same even if a later release would generate another.
 */
@Component
public final class Tasks {
    private record StoredVariant(int version, String goal) {}

    private final JdbcClient jdbc;
    private final GradingService grading;
    private final Exercises exercises;

    Tasks(JdbcClient jdbc, GradingService grading, Exercises exercises) {
        this.jdbc = jdbc;
        this.grading = grading;
        this.exercises = exercises;
    }

    /** Returns the student's task in this version. The first call generates and stores their variant. */
    public Task of(ExerciseVersion version, String student) {
        Exercise exercise = exercises.load(version);
        if (!exercise.varies()) {
            return exercise.hasSuite() ? exercise.restore(commonSuite(version, exercise)) : exercise.task(student);
        }
        Optional<StoredVariant> latest = latest(version, student);
        if (latest.filter(stored -> stored.version() == version.number()).isEmpty()) {
            String secret = secret(version);
            String goal = grading.runLimited(() -> latest.map(StoredVariant::goal)
                    .filter(exercise::keeps)
                    .orElseGet(() -> exercise.task(student, secret).variant()));
            store(version, student, goal);
            // Read it back: if two first requests race, one insert wins, and both must use that goal.
            return exercise.restore(latest(version, student).orElseThrow().goal());
        }
        return exercise.restore(latest.orElseThrow().goal());
    }

    /** Returns whether this is still the student's variant. A merge of two members may have given them the other one's. */
    public boolean isStillAssigned(ExerciseVersion version, String student, Task task) {
        return latest(version, student).map(StoredVariant::goal).equals(Optional.of(task.variant()));
    }

    /**
     * Returns the task with which to regrade an attempt that was made at version {@code answered}. The student keeps
     * the goal or the test suite that they were shown, since their answer fits no other. A hidden suite is replaced.
     */
    public Task forRegrade(ExerciseVersion version, String student, int answered) {
        Exercise exercise = exercises.load(version);
        var earlier = new ExerciseVersion(version.key(), version.name(), answered);
        Exercise then = exercises.tryLoad(earlier).orElse(null);
        if (then == null) {
            return storedGoal(earlier, student, exercise).map(exercise::restore).orElseGet(() -> of(version, student));
        }
        if (!then.kind().equals(exercise.kind()) || exercise.runsPrograms() || then.runsPrograms()) {
            return of(version, student);
        }
        Optional<String> given = then.varies() && (exercise.varies() || exercise.hasSuite())
                ? latest(earlier, student).map(StoredVariant::goal)
                : then.hasSuite() ? Optional.of(commonSuite(earlier, then)) : Optional.empty();
        return given.map(exercise::restore).orElseGet(() -> of(version, student));
    }

    /**
     * Finds what the student was shown at a version that no longer loads, from the tables alone: their own variant, or else
     * the suite that all students shared.
     */
    private Optional<String> storedGoal(ExerciseVersion earlier, String student, Exercise now) {
        if (now.runsPrograms() || !(now.varies() || now.hasSuite())) {
            return Optional.empty();
        }
        return jdbc.sql("""
                        SELECT goal FROM variant t JOIN exercise_version v
                          ON v.exercise_id = t.exercise_id AND v.version = t.exercise_version
                        WHERE v.exercise_id = ? AND v.version = ? AND v.kind = ? AND student_id = ?""")
                .params(earlier.key(), earlier.number(), now.kind(), student)
                .query(String.class)
                .optional()
                .or(() -> storedSuite(earlier).filter(suite -> now.hasSuite()));
    }

    /**
     * Returns the test suite that all students share. It is stored when it is first used, so that an upgrade does not
     * change programs that students have worked on.
     */
    private String commonSuite(ExerciseVersion version, Exercise exercise) {
        return storedSuite(version).orElseGet(() -> {
            jdbc.sql("INSERT INTO common_suite VALUES (?, ?, ?) ON CONFLICT DO NOTHING")
                    .params(
                            version.key(),
                            version.number(),
                            grading.runLimited(() -> exercise.task("").variant()))
                    .update();
            return storedSuite(version).orElseThrow();
        });
    }

    private Optional<String> storedSuite(ExerciseVersion version) {
        return jdbc.sql("SELECT suite FROM common_suite WHERE exercise_id = ? AND exercise_version = ?")
                .params(version.key(), version.number())
                .query(String.class)
                .optional();
    }

    private void store(ExerciseVersion version, String student, String goal) {
        jdbc.sql("INSERT INTO variant (exercise_id, student_id, exercise_version, goal) VALUES (?, ?, ?, ?)"
                        + " ON CONFLICT DO NOTHING")
                .params(version.key(), student, version.number(), goal)
                .update();
    }

    private Optional<StoredVariant> latest(ExerciseVersion version, String student) {
        return jdbc.sql("""
                        SELECT exercise_version, goal FROM variant
                        WHERE exercise_id = ? AND student_id = ? AND exercise_version <= ?
                        ORDER BY exercise_version DESC LIMIT 1""")
                .params(version.key(), student, version.number())
                .query((row, n) -> new StoredVariant(row.getInt("exercise_version"), row.getString("goal")))
                .optional();
    }

    private String secret(ExerciseVersion version) {
        return jdbc.sql("SELECT secret::text FROM exercise WHERE id = ?")
                .param(version.key())
                .query(String.class)
                .single();
    }
}
