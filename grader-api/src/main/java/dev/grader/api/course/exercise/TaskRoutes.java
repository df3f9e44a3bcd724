package dev.grader.api.course.exercise;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.Exercise;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;

@JsonRoutes("/api/v1")
record TaskRoutes(AccessControl access, Exercises exercises, Tasks tasks) {
    private static final String EXERCISE = "/courses/{course}/exercises/{id}";

    @GetMapping("/exercise-schema")
    String schema() {
        return Exercise.schema();
    }

    @GetMapping(EXERCISE)
    TaskView get(
            CourseAccess courseAccess,
            @PathVariable String id,
            @RequestParam @Nullable String student,
            HttpServletResponse response) {
        ExerciseView view = exercises.view(courseAccess, id);
        if (courseAccess.may(Permission.EDIT_EXERCISES)) {
            response.setHeader(HttpHeaders.ETAG, view.etag());
        }
        ExerciseVersion version = view.asVersion();
        return TaskView.of(
                view, exercises.load(courseAccess, version), tasks.of(version, resolveStudent(courseAccess, student)));
    }

    /** Returns the test programs as JSON, or one per line if the caller accepts plain text. */
    @GetMapping(
            path = EXERCISE + "/suite",
            produces = {MediaType.APPLICATION_JSON_VALUE, MediaType.TEXT_PLAIN_VALUE})
    ResponseEntity<Object> suite(
            CourseAccess courseAccess,
            @PathVariable String id,
            @RequestParam @Nullable String student,
            @RequestHeader(name = HttpHeaders.ACCEPT, defaultValue = "") String accepted) {
        ExerciseVersion version = exercises.current(courseAccess, id);
        String owner = resolveStudent(courseAccess, student);
        if (exercises.load(version).runsPrograms() && !courseAccess.may(Permission.SEE_ANSWERS)) {
            throw ProblemException.forbidden("This exercise runs your interpreter, and its programs are not shown.");
        }
        List<String> programs = tasks.of(version, owner).suite();
        return accepted.startsWith(MediaType.TEXT_PLAIN_VALUE)
                ? ResponseEntity.ok()
                        .contentType(new MediaType(MediaType.TEXT_PLAIN, StandardCharsets.UTF_8))
                        .body(programs.stream().map(program -> program + "\n").collect(Collectors.joining()))
                : ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(new Page<>(programs, null));
    }

    private String resolveStudent(CourseAccess courseAccess, @Nullable String asked) {
        return access.actingFor(courseAccess, Identifier.optional("student", asked), Permission.SEE_ANSWERS);
    }
}
