package dev.grader.api.submission.practice;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.course.exercise.RuleFileSnapshot;
import dev.grader.api.course.exercise.RuleFiles;
import dev.grader.api.course.exercise.TaskView;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.Exercise;
import dev.grader.core.Internals;
import dev.grader.core.Task;
import dev.grader.core.internal.derivation.editor.TreeView;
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

    private final AccessControl access;
    private final Bodies bodies;
    private final GradingService grading;
    private final RuleFiles ruleFiles;

    PreviewRoutes(AccessControl access, Bodies bodies, GradingService grading, RuleFiles ruleFiles) {
        this.access = access;
        this.bodies = bodies;
        this.grading = grading;
        this.ruleFiles = ruleFiles;
    }

    @PostMapping("/previews")
    Preview preview(@AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        Exercise exercise = read(courseAccess, bodies.fields(request, 3 * Exercise.MAX_BYTES, "source"));
        return ProblemException.refusing(
                "source",
                () -> grading.inTurn(() -> {
                    List<String> warnings = exercise.lint();
                    Task task = exercise.task(courseAccess.user());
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
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        Fields fields = bodies.withSubmission(request, DraftView.fields("source"));
        Exercise exercise = read(courseAccess, fields);
        if (exercise.runsPrograms()) {
            throw ProblemException.unprocessable(
                            "A preview runs no program. Save the exercise with `released: false` to try it.")
                    .at("source");
        }
        return ProblemException.refusing(
                "source",
                () -> grading.inTurn(fields.submission(), () -> {
                    Task task = exercise.task(courseAccess.user());
                    return exercise.kind().equals("derivation")
                            ? DraftView.of(fields, Internals.studio(task), task::grade)
                            : new DraftView(
                                    null,
                                    new TreeView(List.of(), 0, false, null),
                                    task.grade(fields.submission()).toJson(),
                                    List.of());
                }));
    }

    private Exercise read(CourseAccess courseAccess, Fields fields) {
        byte[] source = fields.text("source", Exercise.MAX_BYTES).getBytes(UTF_8);
        RuleFileSnapshot snapshot = ruleFiles.shelf(courseAccess.course());
        return ProblemException.refusing(
                "source", () -> grading.inTurn(() -> grading.exercise("preview", source, snapshot::find)));
    }
}
