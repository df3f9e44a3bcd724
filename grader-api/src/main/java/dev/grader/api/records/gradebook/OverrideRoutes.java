package dev.grader.api.records.gradebook;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.ledger.GradeStates;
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
    private final AccessControl access;
    private final Bodies bodies;
    private final GradeStates gradeStates;
    private final Exercises exercises;
    private final Overrides overrides;

    OverrideRoutes(
            AccessControl access, Bodies bodies, GradeStates gradeStates, Exercises exercises, Overrides overrides) {
        this.access = access;
        this.bodies = bodies;
        this.gradeStates = gradeStates;
        this.exercises = exercises;
        this.overrides = overrides;
    }

    @PutMapping("/exercises/{id}/overrides/{user}")
    StudentExerciseStatus override(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            @PathVariable String user,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.OVERRIDE);
        ExerciseView exercise = exercises.view(courseAccess, id);
        access.requireMember(courseAccess, user);
        Fields fields = bodies.fields(request, "points", "comment");
        overrides.set(
                courseAccess,
                exercise.key(),
                user,
                fields.number("points", 0, 1_000_000, 4).orElseThrow(() -> Fields.missing("points")),
                fields.text("comment", 2_000));
        return StudentExerciseStatus.of(exercise, gradeStates.of(exercise.key(), user), courseAccess);
    }

    @DeleteMapping("/exercises/{id}/overrides/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeOverride(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            @PathVariable String user) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.OVERRIDE);
        access.requireMember(courseAccess, user);
        overrides.remove(courseAccess, exercises.current(courseAccess, id).key(), user);
    }
}
