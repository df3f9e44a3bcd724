package dev.grader.api.regrade;

import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import dev.grader.api.grade.Cause;
import dev.grader.api.grade.Cell;
import dev.grader.api.grade.Cells;
import dev.grader.api.grade.Grade;
import dev.grader.api.grade.Ledger;
import dev.grader.api.grade.Tally;
import dev.grader.api.job.Job;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The jobs that preview and apply a regrade, a student at a time. */
@Configuration(proxyBeanMethods = false)
class RegradeJob {
    static final String PREVIEW = "preview-regrade";
    static final String APPLY = "apply-regrade";

    private final Cells cells;
    private final Ledger ledger;
    private final Regrader regrader;
    private final Regrades regrades;
    private final Staging staging;

    RegradeJob(Cells cells, Ledger ledger, Regrader regrader, Regrades regrades, Staging staging) {
        this.cells = cells;
        this.ledger = ledger;
        this.regrader = regrader;
        this.regrades = regrades;
        this.staging = staging;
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
        String note = regrader.stage(regrade, student, pause);
        if (pause.isShutdown()) {
            return;
        }
        long exercise = regrade.exercise().key();
        ledger.forStudent(regrade.course(), student, () -> {
            Cell cell = cells.of(exercise, student);
            Grade after;
            if (regrade.state() == Regrade.State.APPLYING) {
                staging.store(regrade, student);
                after = ledger.settle(
                        exercise,
                        student,
                        new Cause(
                                "regrade",
                                regrade.actor(),
                                "Graded again by version " + regrade.exercise().number() + "."));
            } else {
                after = cell.gradeFor(
                        Tally.of(staging.foreseen(regrade, cells.marks(exercise, student)), cell.terms()));
            }
            regrades.putLine(
                    regrade,
                    new Regrade.Line(student, cell.grade().points(), after.points(), after.overridden(), note));
            return after;
        });
    }
}
