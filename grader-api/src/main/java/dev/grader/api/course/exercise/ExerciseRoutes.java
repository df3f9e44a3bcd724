package dev.grader.api.course.exercise;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.body.RawBody;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.infrastructure.http.Tagged;
import dev.grader.api.infrastructure.http.Texts;
import dev.grader.api.ledger.Impact;
import dev.grader.api.ledger.Ledger;
import dev.grader.core.Exercise;
import dev.grader.core.internal.exercise.kinds.ExerciseKinds;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;

@JsonRoutes("/api/v1/courses/{course}")
record ExerciseRoutes(Exercises exercises, ExercisePublisher publisher, Ledger ledger) {

    /** The response to a PUT: the exercise, its lint warnings, and what it does to the grades. */
    record PublishedExercise(@JsonUnwrapped ExerciseView exercise, List<String> warnings, Impact impact)
            implements Tagged {
        @Override
        @JsonProperty
        public String etag() {
            return exercise.etag();
        }
    }

    /** {@code loadError} tells staff what to mend in an exercise that no longer loads. */
    record ListedExercise(
            @JsonUnwrapped ExerciseView exercise,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String loadError) {}

    record SourceView(String id, int version, String source) implements Tagged {
        @Override
        @JsonProperty
        public String etag() {
            return ExerciseView.etagOf(version);
        }
    }

    /** The kind-specific lines of a small exercise file, from which an instructor can start. */
    record Template(String kind, String title, String example) {}

    @GetMapping("/exercise-templates")
    Page<Template> templates(CourseAccess courseAccess) {
        return Page.single(ExerciseKinds.ALL.stream()
                .map(kind -> new Template(kind.name(), kind.title(), kind.example()))
                .toList());
    }

    @GetMapping("/exercises")
    Page<ListedExercise> list(CourseAccess courseAccess) {
        boolean isStaff = courseAccess.may(Permission.SEE_ANSWERS);
        return Page.single(exercises.list(courseAccess).stream()
                .map(view -> new ListedExercise(view, isStaff ? exercises.loadError(view.asVersion()) : null))
                .toList());
    }

    @PutMapping("/exercises/{id}")
    ResponseEntity<PublishedExercise> put(
            CourseAccess courseAccess, @PathVariable String id, RawBody body, SaveOptions options) {
        courseAccess.require(Permission.EDIT_EXERCISES);
        byte[] source = body.bytes(Exercise.MAX_BYTES);
        ExercisePublisher.Prepared prepared = publisher.prepare(courseAccess, Identifier.require("id", id), source);
        ExercisePublisher.Publication published =
                options.save(() -> ledger.withCourseLock(courseAccess.course(), () -> {
                    options.requireFresh(
                            "The exercise " + id,
                            exercises.find(courseAccess, id).map(ExerciseView::etag));
                    return publisher.publish(courseAccess, prepared);
                }));
        return PutResponse.of(
                new PublishedExercise(published.exercises().get(0), published.warnings(), published.impact()),
                !published.created().isEmpty());
    }

    @GetMapping("/exercises/{id}/source")
    SourceView source(CourseAccess courseAccess, @PathVariable String id, @RequestParam @Nullable String version) {
        ExerciseVersion current = exercises.current(courseAccess.require(Permission.SEE_ANSWERS), id);
        int number = requireNonNullElse(Identifier.version(version), current.number());
        return exercises
                .source(new ExerciseVersion(current.key(), id, number))
                .map(file -> new SourceView(
                        id, number, Texts.decode("source", file.source().bytes())))
                .orElseThrow(() -> ProblemException.notFound("version", String.valueOf(number)));
    }
}
