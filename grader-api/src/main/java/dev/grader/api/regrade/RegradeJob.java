package dev.grader.api.regrade;

import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import dev.grader.api.attempt.Result;
import dev.grader.api.course.RunMode;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.exercise.Tasks;
import dev.grader.api.grade.Cause;
import dev.grader.api.grade.Cell;
import dev.grader.api.grade.Cells;
import dev.grader.api.grade.Grade;
import dev.grader.api.grade.Ledger;
import dev.grader.api.grade.Tally;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Problem;
import dev.grader.api.job.Job;
import dev.grader.api.job.Refusals;
import dev.grader.core.Exercise;
import dev.grader.core.Report;
import dev.grader.core.Task;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The jobs that preview and apply a regrade, a student at a time. */
@Configuration(proxyBeanMethods = false)
class RegradeJob {
    static final String PREVIEW = "preview-regrade";
    static final String APPLY = "apply-regrade";

    private final Cells cells;
    private final Engine engine;
    private final Exercises exercises;
    private final Ledger ledger;
    private final Regrades regrades;
    private final RunMode runMode;
    private final Tasks tasks;

    RegradeJob(
            Cells cells,
            Engine engine,
            Exercises exercises,
            Ledger ledger,
            Regrades regrades,
            RunMode runMode,
            Tasks tasks) {
        this.cells = cells;
        this.engine = engine;
        this.exercises = exercises;
        this.ledger = ledger;
        this.regrades = regrades;
        this.runMode = runMode;
        this.tasks = tasks;
    }

    @Bean
    CustomTask<Void> previewRegrade() {
        return job(PREVIEW, Regrade.State.PREVIEWING, Regrade.State.READY);
    }

    @Bean
    CustomTask<Void> applyRegrade() {
        return job(APPLY, Regrade.State.APPLYING, Regrade.State.APPLIED);
    }

    private CustomTask<Void> job(String name, Regrade.State during, Regrade.State after) {
        return Job.named(
                name,
                (id, pause) -> regrades.find(UUID.fromString(id))
                        .filter(regrade -> regrade.state() == during)
                        .flatMap(regrade -> {
                            for (String student : regrades.remaining(regrade)) {
                                if (pause.isDue()) {
                                    return Optional.of(Instant.now());
                                }
                                see(regrade, student, pause);
                            }
                            if (pause.isShutdown()) {
                                return Optional.of(Instant.now());
                            }
                            regrades.move(regrade, during, after, regrade.actor());
                            return Optional.empty();
                        }));
    }

    /** Applying grades too, since an attempt at the old version may have been stored after the preview. */
    private void see(Regrade regrade, String student, Job.Pause pause) {
        String note = stage(regrade, student, pause);
        if (pause.isShutdown()) {
            return;
        }
        long exercise = regrade.exercise().key();
        ledger.forStudent(regrade.course(), student, () -> {
            Cell cell = cells.of(exercise, student);
            Grade after;
            if (regrade.state() == Regrade.State.APPLYING) {
                regrades.store(regrade, student);
                after = ledger.settle(
                        exercise,
                        student,
                        new Cause(
                                "regrade",
                                regrade.actor(),
                                "Graded again by version " + regrade.exercise().number() + "."));
            } else {
                after = cell.gradeFor(
                        Tally.of(regrades.foreseen(regrade, cells.marks(exercise, student)), cell.terms()));
            }
            regrades.putLine(
                    regrade,
                    new Regrade.Line(student, cell.grade().points(), after.points(), after.overridden(), note));
            return after;
        });
    }

    /** Gives the reason if some attempt cannot be graded. */
    private @Nullable String stage(Regrade regrade, String student, Job.Pause pause) {
        Exercise exercise = exercises.load(regrade.exercise());
        String note = null;
        for (Regrades.Stale attempt :
                regrades.stale(regrade, student, exercise.semantics().fingerprint(), engine.version())) {
            Runnable grading = () -> {
                runMode.require(regrade.course(), exercise);
                Task task = tasks.again(regrade.exercise(), student, attempt.exerciseVersion());
                byte[] submission = regrades.submission(attempt);
                Report report = engine.inBackground(() -> task.grade(submission));
                if (!pause.isShutdown()) {
                    regrades.stage(regrade, attempt, Result.of(report, exercise, engine));
                }
            };
            note = Refusals.of(grading, "attempt " + attempt.id())
                    .map(why -> Problem.shortened(why, 1_000))
                    .orElse(note);
        }
        return note;
    }
}
