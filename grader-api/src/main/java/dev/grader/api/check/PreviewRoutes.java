package dev.grader.api.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.exercise.ExerciseView;
import dev.grader.api.exercise.RuleFiles;
import dev.grader.api.exercise.Shelf;
import dev.grader.api.exercise.TaskView;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Problem;
import dev.grader.core.Exercise;
import dev.grader.core.Internals;
import dev.grader.core.Task;
import dev.grader.core.internal.studio.Sketch;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class PreviewRoutes {
    /** An exercise that is not stored, as a student would get it, with a model answer and lint's doubts. */
    record Preview(TaskView task, String answer, List<String> warnings) {}

    private final Access access;
    private final Bodies bodies;
    private final Engine engine;
    private final RuleFiles ruleFiles;

    PreviewRoutes(Access access, Bodies bodies, Engine engine, RuleFiles ruleFiles) {
        this.access = access;
        this.bodies = bodies;
        this.engine = engine;
        this.ruleFiles = ruleFiles;
    }

    @PostMapping("/previews")
    Preview preview(@AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        Exercise exercise = read(standing, bodies.fields(request, 3 * Exercise.MAX_BYTES, "source"));
        return Problem.refusing(
                "source",
                () -> engine.inTurn(() -> {
                    List<String> warnings = exercise.lint();
                    Task task = exercise.task(standing.user());
                    var view = new ExerciseView(
                            0,
                            exercise.id(),
                            0,
                            exercise.kind(),
                            exercise.title(),
                            exercise.prompt().orElse(null),
                            exercise.semantics().name(),
                            exercise.points(),
                            exercise.released(),
                            null);
                    return new Preview(TaskView.of(view, exercise, task), task.answer(), warnings);
                }));
    }

    /** An answer of any kind to an exercise that is not stored. No program is run. */
    @PostMapping("/previews/drafts")
    DraftView previewDraft(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        Fields fields = bodies.withSubmission(request, DraftView.fields("source"));
        Exercise exercise = read(standing, fields);
        if (exercise.runsPrograms()) {
            throw Problem.unprocessable(
                            "A preview runs no program. Save the exercise with `released: false` to try it.")
                    .at("source");
        }
        return Problem.refusing(
                "source",
                () -> engine.inTurn(fields.submission(), () -> {
                    Task task = exercise.task(standing.user());
                    return exercise.kind().equals("derivation")
                            ? DraftView.of(fields, Internals.studio(task), task::grade)
                            : new DraftView(
                                    null,
                                    new Sketch(List.of(), 0, false, null),
                                    task.grade(fields.submission()).toJson(),
                                    List.of());
                }));
    }

    private Exercise read(Standing standing, Fields fields) {
        byte[] source = fields.text("source", Exercise.MAX_BYTES).getBytes(UTF_8);
        Shelf shelf = ruleFiles.shelf(standing.course());
        return Problem.refusing("source", () -> engine.inTurn(() -> engine.exercise("preview", source, shelf::find)));
    }
}
