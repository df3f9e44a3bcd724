package dev.grader.api.submission.regrade;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.job.Job;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1")
record RegradeRoutes(
        AccessControl access,
        Exercises exercises,
        Regrades regrades,
        SchedulerClient scheduler,
        TransactionTemplate transaction) {
    /**
     * @param changes null while a job runs; then the students whose points differ, or who have an override or a note
     */
    record RegradeView(
            UUID id,
            String course,
            String exercise,
            int version,
            Instant createdAt,
            Regrade.State state,
            int done,
            int total,
            @Nullable List<Regrade.StudentChange> changes) {}

    /** Starts a preview. A retry returns the preview that is in progress. */
    @PostMapping("/courses/{course}/exercises/{id}/regrades")
    ResponseEntity<RegradeView> preview(
            CourseAccess courseAccess, @PathVariable String id, HttpServletRequest request) {
        ExerciseVersion version = exercises.current(courseAccess.require(Permission.REGRADE), id);
        exercises.load(courseAccess, version);
        transaction.executeWithoutResult(status -> regrades.add(version, courseAccess.actor())
                .ifPresent(added -> Job.enqueue(scheduler, RegradeJob.PREVIEW, added)));
        Regrade latest = regrades.latest(version.key()).get(0);
        if (!latest.exercise().equals(version) || latest.state() == Regrade.State.APPLYING) {
            throw ProblemException.conflict("The regrade " + latest.id() + " of this exercise is still at work.");
        }
        return ResponseEntity.accepted()
                .location(URI.create(request.getContextPath() + "/api/v1/regrades/" + latest.id()))
                .body(view(latest, true));
    }

    @GetMapping("/courses/{course}/exercises/{id}/regrades")
    Page<RegradeView> list(CourseAccess courseAccess, @PathVariable String id) {
        ExerciseVersion version = exercises.current(courseAccess.require(Permission.SEE_GRADES), id);
        return Page.single(regrades.latest(version.key()).stream()
                .map(regrade -> view(regrade, false))
                .toList());
    }

    @GetMapping("/regrades/{id}")
    RegradeView get(@AuthenticationPrincipal Caller caller, @PathVariable String id) {
        return view(find(caller, id), true);
    }

    /** Applies a finished preview. A retry changes nothing. */
    @PostMapping("/regrades/{id}/apply")
    @ResponseStatus(HttpStatus.ACCEPTED)
    RegradeView apply(@AuthenticationPrincipal Caller caller, @PathVariable String id) {
        Regrade regrade = find(caller, id);
        access.enter(caller, regrade.course()).require(Permission.REGRADE);
        boolean current = exercises.latest(regrade.exercise()).equals(regrade.exercise());
        try {
            transaction.executeWithoutResult(status -> {
                Regrade.State next = current ? Regrade.State.APPLYING : Regrade.State.OUTDATED;
                if (regrades.transition(regrade, Regrade.State.READY, next, caller.actor()) && current) {
                    Job.enqueue(scheduler, RegradeJob.APPLY, regrade.id());
                }
            });
        } catch (DuplicateKeyException another) {
            throw ProblemException.conflict("Another regrade of this exercise has just begun.");
        }
        Regrade now = find(caller, id);
        return switch (now.state()) {
            case APPLYING, APPLIED -> view(now, true);
            case OUTDATED ->
                throw ProblemException.conflict(
                        "The exercise has changed since this preview, or there is a later one. Make a new preview.");
            default -> throw ProblemException.conflict("The preview is not finished.");
        };
    }

    private Regrade find(Caller caller, String id) {
        return Identifier.uuid(id)
                .flatMap(regrades::find)
                .filter(regrade -> access.may(caller, regrade.course(), Permission.SEE_GRADES))
                .orElseThrow(() -> ProblemException.notFound("regrade", id));
    }

    private RegradeView view(Regrade regrade, boolean withChanges) {
        Regrades.Progress progress = regrades.progress(regrade);
        return new RegradeView(
                regrade.id(),
                regrade.course(),
                regrade.exercise().name(),
                regrade.exercise().number(),
                regrade.createdAt(),
                regrade.state(),
                progress.done(),
                progress.total(),
                withChanges && !regrade.isRunning() ? regrades.changes(regrade) : null);
    }
}
