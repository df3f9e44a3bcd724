package dev.grader.api.course.exercise;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.ledger.GradeStates;
import dev.grader.core.Exercise;
import dev.grader.core.Finding;
import dev.grader.core.Report;
import dev.grader.core.Task;
import dev.grader.core.Verdict;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}/exercises/{id}", produces = MediaType.APPLICATION_JSON_VALUE)
class HintRoutes {
    /** A hint for one hole; or, with another code than {@code hint}, why the text cannot be read. */
    record Hint(String code, @Nullable List<Integer> path, int line, int column, String message) {
        static Hint of(Finding hint) {
            return new Hint(hint.code(), hint.path().orElse(null), hint.line(), hint.column(), hint.message());
        }
    }

    private final AccessControl access;
    private final Bodies bodies;
    private final GradeStates gradeStates;
    private final GradingService grading;
    private final Exercises exercises;
    private final AttemptLimitGuard limitGuard;
    private final Tasks tasks;

    HintRoutes(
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

    @PostMapping("/hints")
    Page<Hint> hints(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course);
        ExerciseVersion version = exercises.current(courseAccess, id);
        Fields fields = bodies.withSubmission(request, Bodies.SUBMISSION, "reveal", "student");
        String reveal = fields.choice("reveal", "rule", "premises");
        boolean guarded = !courseAccess.may(Permission.SEE_ANSWERS);
        if (guarded
                && gradeStates
                        .of(version.key(), courseAccess.user())
                        .effectivePolicy()
                        .guardsVerdicts(Instant.now())) {
            throw ProblemException.forbidden("There are no hints while attempts are limited or scores are held back.");
        }
        String student = Identifier.optional(
                "student", fields.optionalText("student", 200).orElse(null));
        Task task = tasks.of(version, access.actingFor(courseAccess, student, Permission.SEE_ANSWERS));
        Exercise exercise = exercises.load(version);
        if (guarded
                && exercise.kind().equals("derivation")
                && fields.submission().length > 0
                && limitGuard.bearOn(course, courseAccess.user(), exercise.semantics(), version.key())) {
            Report report = grading.grade(exercise, task, fields.submission());
            if (report.verdict() == Verdict.UNREADABLE || AttemptLimitGuard.strays(report)) {
                throw ProblemException.forbidden(
                        "While another of your exercises limits attempts or holds scores back, hints are only for a tree with all its results, in which each premise is one that its rule asks for.");
            }
        }
        List<Finding> hints =
                grading.inTurn(fields.submission(), () -> task.hints(fields.submission(), reveal.equals("premises")));
        return Page.whole(hints.stream().map(Hint::of).toList());
    }
}
