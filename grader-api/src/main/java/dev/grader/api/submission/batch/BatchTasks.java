package dev.grader.api.submission.batch;

import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.course.exercise.Tasks;
import dev.grader.api.course.settings.RunMode;
import dev.grader.core.Exercise;
import dev.grader.core.Task;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Chooses the task with which a batch's file is graded. */
@Component
record BatchTasks(Exercises exercises, JdbcClient jdbc, RunMode runMode, Tasks tasks) {
    /** A student's task, and the exercise version that it comes from. */
    record VersionedTask(ExerciseVersion version, Exercise exercise, Task task) {}

    /** Uses the batch's version, or a later one if the class was regraded with it while this file waited. */
    VersionedTask of(StoredBatch batch, String student) {
        ExerciseVersion uploaded = batch.exercise();
        int number = jdbc.sql(
                        "SELECT greatest(max(exercise_version), ?) FROM regrade WHERE exercise_id = ? AND state IN ('applying', 'applied')")
                .params(uploaded.number(), uploaded.key())
                .query(Integer.class)
                .single();
        var version = new ExerciseVersion(uploaded.key(), uploaded.name(), number);
        Exercise exercise = exercises.load(version);
        runMode.require(batch.course(), exercise);
        return new VersionedTask(
                version,
                exercise,
                version.equals(uploaded)
                        ? tasks.of(version, student)
                        : tasks.forRegrade(version, student, uploaded.number()));
    }
}
