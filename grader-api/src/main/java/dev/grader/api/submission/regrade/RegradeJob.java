package dev.grader.api.submission.regrade;

import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import dev.grader.api.infrastructure.job.Job;
import dev.grader.api.ledger.AttemptSummary;
import dev.grader.api.ledger.ChangeCause;
import dev.grader.api.ledger.Grade;
import dev.grader.api.ledger.GradeState;
import dev.grader.api.ledger.GradeStates;
import dev.grader.api.ledger.Ledger;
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

    private final GradeStates gradeStates;
    private final Ledger ledger;
    private final Regrader regrader;
    private final Regrades regrades;
    private final StagedResults stagedResults;

    RegradeJob(
            GradeStates gradeStates, Ledger ledger, Regrader regrader, Regrades regrades, StagedResults stagedResults) {
        this.gradeStates = gradeStates;
        this.ledger = ledger;
        this.regrader = regrader;
        this.regrades = regrades;
        this.stagedResults = stagedResults;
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
            GradeState state = gradeStates.of(exercise, student);
            Grade after;
            if (regrade.state() == Regrade.State.APPLYING) {
                stagedResults.store(regrade, student);
                after = ledger.settle(
                        exercise,
                        student,
                        new ChangeCause(
                                "regrade",
                                regrade.actor(),
                                "Graded again by version " + regrade.exercise().number() + "."));
            } else {
                after = state.gradeFor(AttemptSummary.of(
                        stagedResults.foreseen(regrade, gradeStates.marks(exercise, student)),
                        state.effectivePolicy()));
            }
            regrades.putLine(
                    regrade,
                    new Regrade.Line(student, state.grade().points(), after.points(), after.overridden(), note));
            return after;
        });
    }
}
