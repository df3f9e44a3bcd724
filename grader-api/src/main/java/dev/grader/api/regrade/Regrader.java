package dev.grader.api.regrade;

import dev.grader.api.attempt.Results;
import dev.grader.api.course.RunMode;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.exercise.Tasks;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Texts;
import dev.grader.api.job.Job;
import dev.grader.api.job.Refusals;
import dev.grader.core.Exercise;
import dev.grader.core.Report;
import dev.grader.core.Task;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Grades again those of a student's attempts that another version, other rules or another release graded. */
@Component
final class Regrader {
    private final Engine engine;
    private final Exercises exercises;
    private final Results results;
    private final RunMode runMode;
    private final Staging staging;
    private final Tasks tasks;

    Regrader(Engine engine, Exercises exercises, Results results, RunMode runMode, Staging staging, Tasks tasks) {
        this.engine = engine;
        this.exercises = exercises;
        this.results = results;
        this.runMode = runMode;
        this.staging = staging;
        this.tasks = tasks;
    }

    /** Stages the new results, and gives the reason if some attempt cannot be graded. */
    @Nullable
    String stage(Regrade regrade, String student, Job.Pause pause) {
        Exercise exercise = exercises.load(regrade.exercise());
        String note = null;
        for (Staging.Stale attempt :
                staging.stale(regrade, student, engine.fingerprint(exercise.semantics()), engine.version())) {
            Runnable grading = () -> {
                runMode.require(regrade.course(), exercise);
                Task task = tasks.again(regrade.exercise(), student, attempt.exerciseVersion());
                byte[] submission = staging.submission(attempt);
                Report report = engine.inBackground(exercise, submission.length, () -> task.grade(submission));
                if (!pause.isShutdown()) {
                    staging.stage(regrade, attempt, results.of(regrade.course(), student, regrade.exercise(), report));
                }
            };
            note = Refusals.of(grading, "attempt " + attempt.id())
                    .map(why -> Texts.shortened(why, 1_000))
                    .orElse(note);
        }
        return note;
    }
}
