package dev.grader.api.records.gradebook;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.InRange;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.ledger.GradeState;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1/courses/{course}")
record OverrideRoutes(AccessControl access, Exercises exercises, Overrides overrides) {
    record OverrideRequest(
            @NotNull @InRange(max = 1_000_000, decimals = 4) BigDecimal points,
            @NotNull @Text(max = 2_000) String comment) {}

    @PutMapping("/exercises/{id}/overrides/{user}")
    StudentExerciseStatus override(
            CourseAccess courseAccess,
            @PathVariable String id,
            @PathVariable String user,
            Body<OverrideRequest> body,
            SaveOptions options) {
        courseAccess.require(Permission.OVERRIDE);
        ExerciseView exercise = exercises.view(courseAccess, id);
        access.requireMember(courseAccess, user);
        OverrideRequest override = body.read();
        GradeState state =
                overrides.set(courseAccess, exercise.key(), user, override.points(), override.comment(), options);
        return StudentExerciseStatus.of(exercise, state, courseAccess);
    }

    @DeleteMapping("/exercises/{id}/overrides/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeOverride(
            CourseAccess courseAccess, @PathVariable String id, @PathVariable String user, SaveOptions options) {
        courseAccess.require(Permission.OVERRIDE);
        access.requireMember(courseAccess, user);
        overrides.remove(courseAccess, exercises.current(courseAccess, id).key(), user, options);
    }
}
