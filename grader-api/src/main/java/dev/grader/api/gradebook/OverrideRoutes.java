package dev.grader.api.gradebook;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.exercise.ExerciseView;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.grade.Cells;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class OverrideRoutes {
    private final Access access;
    private final Bodies bodies;
    private final Cells cells;
    private final Exercises exercises;
    private final Overrides overrides;

    OverrideRoutes(Access access, Bodies bodies, Cells cells, Exercises exercises, Overrides overrides) {
        this.access = access;
        this.bodies = bodies;
        this.cells = cells;
        this.exercises = exercises;
        this.overrides = overrides;
    }

    @PutMapping("/exercises/{id}/overrides/{user}")
    Progress override(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            @PathVariable String user,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.OVERRIDE);
        ExerciseView exercise = exercises.view(standing, id);
        access.requireMember(standing, user);
        Fields fields = bodies.fields(request, "points", "comment");
        overrides.set(
                standing,
                exercise.key(),
                user,
                fields.number("points", 0, 1_000_000, 4).orElseThrow(() -> Fields.missing("points")),
                fields.text("comment", 2_000));
        return Progress.of(exercise, cells.of(exercise.key(), user), standing);
    }

    @DeleteMapping("/exercises/{id}/overrides/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeOverride(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            @PathVariable String user) {
        Standing standing = access.enter(caller, course).require(Permission.OVERRIDE);
        access.requireMember(standing, user);
        overrides.remove(standing, exercises.current(standing, id).key(), user);
    }
}
