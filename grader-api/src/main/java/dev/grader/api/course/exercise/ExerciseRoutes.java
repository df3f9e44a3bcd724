package dev.grader.api.course.exercise;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.Texts;
import dev.grader.core.Exercise;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class ExerciseRoutes {

    /** The answer to a put, with what lint doubts about the exercise. */
    record Published(@JsonUnwrapped ExerciseView exercise, List<String> warnings) {}

    record Source(String id, int version, String source) {}

    private final AccessControl access;
    private final Bodies bodies;
    private final Exercises exercises;
    private final ExercisePublisher publisher;

    ExerciseRoutes(AccessControl access, Bodies bodies, Exercises exercises, ExercisePublisher publisher) {
        this.access = access;
        this.bodies = bodies;
        this.exercises = exercises;
        this.publisher = publisher;
    }

    @GetMapping("/exercises")
    Page<ExerciseView> list(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        return Page.whole(exercises.list(access.enter(caller, course)));
    }

    @PutMapping("/exercises/{id}")
    ResponseEntity<Published> put(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        byte[] source = bodies.bytes(request, Exercise.MAX_BYTES);
        ExercisePublisher.Published published = publisher.publish(courseAccess, Identifier.require("id", id), source);
        return PutResponse.answer(
                new Published(published.exercises().get(0), published.warnings()),
                !published.created().isEmpty());
    }

    @GetMapping("/exercises/{id}/source")
    Source source(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            @RequestParam @Nullable String version) {
        ExerciseVersion current = exercises.current(access.enter(caller, course).require(Permission.SEE_ANSWERS), id);
        int number = requireNonNullElse(Identifier.version(version), current.number());
        return exercises
                .source(new ExerciseVersion(current.key(), id, number))
                .map(file -> new Source(id, number, Texts.decode("source", file.source())))
                .orElseThrow(() -> ProblemException.notFound("version", String.valueOf(number)));
    }
}
