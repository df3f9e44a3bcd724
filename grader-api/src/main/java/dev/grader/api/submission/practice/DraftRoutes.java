package dev.grader.api.submission.practice;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.course.exercise.AttemptLimitGuard;
import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.course.exercise.Tasks;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.ledger.GradeStates;
import dev.grader.core.Exercise;
import dev.grader.core.Internals;
import dev.grader.core.Task;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class DraftRoutes {

    private final AccessControl access;
    private final Bodies bodies;
    private final GradeStates gradeStates;
    private final GradingService grading;
    private final Exercises exercises;
    private final AttemptLimitGuard limitGuard;
    private final Tasks tasks;

    DraftRoutes(
            AccessControl access,
            Bodies bodies,
            GradeStates gradeStates,
            GradingService grading,
            Exercises exercises,
            AttemptLimitGuard limitGuard,
            Tasks tasks) {
        this.access = access;
        this.bodies = bodies;
        this.gradeStates = gradeStates;
        this.grading = grading;
        this.exercises = exercises;
        this.limitGuard = limitGuard;
        this.tasks = tasks;
    }

    /** It tells no more than an attempt would, and only where attempts are free and their scores shown. */
    @PostMapping("/exercises/{id}/drafts")
    DraftView draft(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course);
        ExerciseVersion version = exercises.current(courseAccess, id);
        Exercise exercise = exercises.load(version);
        boolean derivation = exercise.kind().equals("derivation");
        // Trying rules on a goal would answer an exercise that asks which of them apply.
        Fields fields =
                bodies.withSubmission(request, derivation ? DraftView.fields() : new String[] {Bodies.SUBMISSION});
        String student = courseAccess.user();
        Task task = tasks.of(version, student);
        boolean checked = derivation
                && !gradeStates.of(version.key(), student).effectivePolicy().guardsVerdicts(Instant.now());
        boolean free = !checked || !limitGuard.bearOn(course, student, exercise.semantics(), version.key());

        return grading.inTurn(
                fields.submission(),
                () -> DraftView.of(fields, Internals.studio(task), checked ? task::grade : null, free));
    }
}
