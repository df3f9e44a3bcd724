package dev.grader.api.check;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Standing;
import dev.grader.api.exercise.ExerciseVersion;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.exercise.Guards;
import dev.grader.api.exercise.Tasks;
import dev.grader.api.grade.Cells;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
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

    private final Access access;
    private final Bodies bodies;
    private final Cells cells;
    private final Engine engine;
    private final Exercises exercises;
    private final Guards guards;
    private final Tasks tasks;

    DraftRoutes(
            Access access, Bodies bodies, Cells cells, Engine engine, Exercises exercises, Guards guards, Tasks tasks) {
        this.access = access;
        this.bodies = bodies;
        this.cells = cells;
        this.engine = engine;
        this.exercises = exercises;
        this.guards = guards;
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

        return engine.inTurn(
                fields.submission(),
                () -> DraftView.of(fields, Internals.studio(task), checked ? task::grade : null, free));
    }
}
