package dev.grader.api.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.exercise.ExerciseVersion;
import dev.grader.api.exercise.ExerciseView;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.exercise.Guards;
import dev.grader.api.exercise.RuleFiles;
import dev.grader.api.exercise.Shelf;
import dev.grader.api.exercise.TaskView;
import dev.grader.api.exercise.Tasks;
import dev.grader.api.grade.Cells;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Problem;
import dev.grader.core.Exercise;
import dev.grader.core.Internals;
import dev.grader.core.Task;
import dev.grader.core.internal.studio.Sketch;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class DraftRoutes {
    /** An exercise that is not stored, as a student would get it, with a model answer and lint's doubts. */
    record Preview(TaskView task, String answer, List<String> warnings) {}

    private final Access access;
    private final Bodies bodies;
    private final Cells cells;
    private final Engine engine;
    private final Exercises exercises;
    private final Guards guards;
    private final RuleFiles ruleFiles;
    private final Tasks tasks;

    DraftRoutes(
            Access access,
            Bodies bodies,
            Cells cells,
            Engine engine,
            Exercises exercises,
            Guards guards,
            RuleFiles ruleFiles,
            Tasks tasks) {
        this.access = access;
        this.bodies = bodies;
        this.cells = cells;
        this.engine = engine;
        this.exercises = exercises;
        this.guards = guards;
        this.ruleFiles = ruleFiles;
        this.tasks = tasks;
    }

    /** It tells no more than an attempt would, and only where attempts are free and their scores shown. */
    @PostMapping("/exercises/{id}/drafts")
    DraftView draft(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course);
        ExerciseVersion version = exercises.current(standing, id);
        Exercise exercise = exercises.load(version);
        boolean derivation = exercise.kind().equals("derivation");
        // Trying rules on a goal would answer an exercise that asks which of them apply.
        Fields fields =
                bodies.withSubmission(request, derivation ? DraftView.fields() : new String[] {Bodies.SUBMISSION});
        String student = standing.user();
        Task task = tasks.of(version, student);
        boolean checked =
                derivation && !cells.of(version.key(), student).terms().guardsVerdicts(Instant.now());
        boolean free = !checked || !guards.bearOn(course, student, exercise.semantics(), version.key());

        return engine.inTurn(() -> DraftView.of(fields, Internals.studio(task), checked ? task::grade : null, free));
    }

    @PostMapping("/previews")
    Preview preview(@AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        Exercise exercise = read(standing, bodies.fields(request, 3 * Exercise.MAX_BYTES, "source"));
        return Systems.refusing(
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
        return Systems.refusing(
                "source",
                () -> engine.inTurn(() -> {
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
        return Systems.refusing("source", () -> engine.inTurn(() -> engine.exercise("preview", source, shelf::find)));
    }
}
