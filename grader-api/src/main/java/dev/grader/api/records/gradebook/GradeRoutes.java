package dev.grader.api.records.gradebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.ledger.GradeState;
import dev.grader.api.ledger.GradeStates;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;

@JsonRoutes("/api/v1/courses/{course}")
record GradeRoutes(
        AccessControl access,
        GradeStates gradeStates,
        Exercises exercises,
        Gradebooks gradebooks,
        ExerciseStatistics statistics) {
    private static final MediaType CSV = new MediaType("text", "csv", UTF_8);

    @GetMapping(
            path = "/gradebook",
            produces = {MediaType.APPLICATION_JSON_VALUE, "text/csv"})
    ResponseEntity<Object> gradebook(
            CourseAccess courseAccess, @RequestHeader(name = HttpHeaders.ACCEPT, defaultValue = "") String accepted) {
        Gradebook gradebook = gradebooks.of(courseAccess);
        return accepted.startsWith("text/csv")
                ? ResponseEntity.ok()
                        .contentType(CSV)
                        .header(
                                HttpHeaders.CONTENT_DISPOSITION,
                                "attachment; filename=\"" + courseAccess.course() + "-gradebook.csv\"")
                        .body(gradebook.csv())
                : ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(gradebook);
    }

    @GetMapping("/grades")
    Page<StudentExerciseStatus> grades(CourseAccess courseAccess, @RequestParam @Nullable String student) {
        String owner = access.actingFor(courseAccess, Identifier.optional("student", student), Permission.SEE_GRADES);
        Map<Long, GradeState> own = gradeStates.ofStudent(courseAccess.course(), owner).stream()
                .collect(Collectors.toMap(GradeState::exercise, state -> state));
        return Page.single(exercises.list(courseAccess).stream()
                .flatMap(view -> Stream.ofNullable(own.get(view.key()))
                        .map(state -> StudentExerciseStatus.of(view, state, courseAccess)))
                .toList());
    }

    @GetMapping("/exercises/{id}/statistics")
    ExerciseStatistics.Summary statistics(CourseAccess courseAccess, @PathVariable String id) {
        return statistics.of(courseAccess.course(), exercises.current(courseAccess.require(Permission.SEE_GRADES), id));
    }
}
