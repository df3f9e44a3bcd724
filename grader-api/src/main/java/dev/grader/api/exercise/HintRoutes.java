package dev.grader.api.exercise;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.grade.Cells;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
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

    private final Access access;
    private final Bodies bodies;
    private final Cells cells;
    private final Engine engine;
    private final Exercises exercises;
    private final Guards guards;
    private final Tasks tasks;

    HintRoutes(
            Access access, Bodies bodies, Cells cells, Engine engine, Exercises exercises, Guards guards, Tasks tasks) {
        this.access = access;
        this.bodies = bodies;
        this.cells = cells;
        this.engine = engine;
        this.exercises = exercises;
        this.guards = guards;
        this.tasks = tasks;
    }

    @PostMapping("/hints")
    Page<Hint> hints(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course);
        ExerciseVersion version = exercises.current(standing, id);
        Fields fields = bodies.withSubmission(request, Bodies.SUBMISSION, "reveal", "student");
        String reveal = fields.choice("reveal", "rule", "premises");
        boolean guarded = !standing.may(Permission.SEE_ANSWERS);
        if (guarded && cells.of(version.key(), standing.user()).terms().guardsVerdicts(Instant.now())) {
            throw Problem.forbidden("There are no hints while attempts are limited or scores are held back.");
        }
        String student = Identifier.optional(
                "student", fields.optionalText("student", 200).orElse(null));
        Task task = tasks.of(version, access.actingFor(standing, student, Permission.SEE_ANSWERS));
        Exercise exercise = exercises.load(version);
        if (guarded
                && exercise.kind().equals("derivation")
                && fields.submission().length > 0
                && guards.bearOn(course, standing.user(), exercise.semantics(), version.key())) {
            Report report = engine.grade(exercise, task, fields.submission());
            if (report.verdict() == Verdict.UNREADABLE || Guards.strays(report)) {
                throw Problem.forbidden(
                        "While another of your exercises limits attempts or holds scores back, hints are only for a tree with all its results, in which each premise is one that its rule asks for.");
            }
        }
        List<Finding> hints =
                engine.inTurn(fields.submission(), () -> task.hints(fields.submission(), reveal.equals("premises")));
        return Page.whole(hints.stream().map(Hint::of).toList());
    }
}
