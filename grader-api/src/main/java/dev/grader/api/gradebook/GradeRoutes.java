package dev.grader.api.gradebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.exercise.ExerciseView;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.grade.Cell;
import dev.grader.api.grade.Cells;
import dev.grader.api.grade.Changes;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class GradeRoutes {
    private static final MediaType CSV = new MediaType("text", "csv", UTF_8);

    /** @param cursor what to send as {@code after} next time, also when nothing more has come yet */
    record Feed(@JsonUnwrapped Page<Changes.Change> page, long cursor) {}

    private final Access access;
    private final Bodies bodies;
    private final Cells cells;
    private final Changes changes;
    private final Exercises exercises;
    private final Gradebooks gradebooks;
    private final Overrides overrides;
    private final Statistics statistics;

    GradeRoutes(
            Access access,
            Bodies bodies,
            Cells cells,
            Changes changes,
            Exercises exercises,
            Gradebooks gradebooks,
            Overrides overrides,
            Statistics statistics) {
        this.access = access;
        this.bodies = bodies;
        this.cells = cells;
        this.changes = changes;
        this.exercises = exercises;
        this.gradebooks = gradebooks;
        this.overrides = overrides;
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
        String whose = access.actingFor(
                standing, student == null ? null : Identifier.require("student", student), Permission.SEE_GRADES);
        Map<Long, Cell> own =
                cells.ofStudent(course, whose).stream().collect(Collectors.toMap(Cell::exercise, cell -> cell));
        return Page.whole(exercises.list(standing).stream()
                .flatMap(view -> Stream.ofNullable(own.get(view.key())).map(cell -> Progress.of(view, cell, standing)))
                .toList());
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

    @GetMapping("/exercises/{id}/statistics")
    Statistics.Summary statistics(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String id) {
        return statistics.of(
                course, exercises.current(access.enter(caller, course).require(Permission.SEE_GRADES), id));
    }

    @GetMapping("/grade-changes")
    Feed changes(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @RequestParam(defaultValue = "0") String after,
            @RequestParam @Nullable String student,
            @RequestParam @Nullable String exercise,
            HttpServletRequest request) {
        access.enter(caller, course).require(Permission.SEE_GRADES);
        if (!after.matches("[0-9]{1,18}")) {
            throw Problem.badField("after", "must be the cursor of an earlier answer, or 0");
        }
        long start = Long.parseLong(after);
        String whose = student == null ? null : Identifier.require("student", student);
        String which = exercise == null ? null : Identifier.require("exercise", exercise);
        Page<Changes.Change> page =
                Page.of(request, limit -> changes.after(course, start, whose, which, limit), Changes.Change::cursor);
        return new Feed(
                page,
                page.items().isEmpty()
                        ? start
                        : page.items().get(page.items().size() - 1).cursor());
    }
}
