package dev.grader.api.gradebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.grade.Cell;
import dev.grader.api.grade.Cells;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Page;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class GradeRoutes {
    private static final MediaType CSV = new MediaType("text", "csv", UTF_8);

    private final Access access;
    private final Cells cells;
    private final Exercises exercises;
    private final Gradebooks gradebooks;
    private final Statistics statistics;

    GradeRoutes(Access access, Cells cells, Exercises exercises, Gradebooks gradebooks, Statistics statistics) {
        this.access = access;
        this.cells = cells;
        this.exercises = exercises;
        this.gradebooks = gradebooks;
        this.statistics = statistics;
    }

    @GetMapping(
            path = "/gradebook",
            produces = {MediaType.APPLICATION_JSON_VALUE, "text/csv"})
    ResponseEntity<Object> gradebook(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @RequestHeader(name = HttpHeaders.ACCEPT, defaultValue = "") String accepted) {
        Gradebook gradebook = gradebooks.of(access.enter(caller, course));
        return accepted.startsWith("text/csv")
                ? ResponseEntity.ok()
                        .contentType(CSV)
                        .header(
                                HttpHeaders.CONTENT_DISPOSITION,
                                "attachment; filename=\"" + course + "-gradebook.csv\"")
                        .body(gradebook.csv())
                : ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(gradebook);
    }

    @GetMapping("/grades")
    Page<Progress> grades(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @RequestParam @Nullable String student) {
        Standing standing = access.enter(caller, course);
        String whose = access.actingFor(standing, Identifier.optional("student", student), Permission.SEE_GRADES);
        Map<Long, Cell> own =
                cells.ofStudent(course, whose).stream().collect(Collectors.toMap(Cell::exercise, cell -> cell));
        return Page.whole(exercises.list(standing).stream()
                .flatMap(view -> Stream.ofNullable(own.get(view.key())).map(cell -> Progress.of(view, cell, standing)))
                .toList());
    }

    @GetMapping("/exercises/{id}/statistics")
    Statistics.Summary statistics(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String id) {
        return statistics.of(
                course, exercises.current(access.enter(caller, course).require(Permission.SEE_GRADES), id));
    }
}
