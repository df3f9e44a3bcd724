package dev.grader.api.course.assignment;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.course.settings.Courses;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.InRange;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.Times;
import dev.grader.api.ledger.Extension;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1/courses/{course}/assignments")
record AssignmentRoutes(AccessControl access, Assignments assignments, Courses courses, Exercises exercises) {
    record ExtensionView(String student, @Nullable OffsetDateTime due, int extraAttempts, boolean excused) {
        static ExtensionView of(String student, Extension extension, ZoneId zone) {
            return new ExtensionView(
                    student, Times.inZone(zone, extension.due()), extension.extraAttempts(), extension.excused());
        }
    }

    record ExtensionRequest(
            @Nullable @Text String due,
            @Nullable @InRange(max = 10_000) Integer extraAttempts,
            boolean excused,
            @Nullable @Text(max = 2_000) String comment) {}

    @GetMapping
    Page<AssignmentView> list(CourseAccess courseAccess) {
        List<ExerciseView> visible = exercises.list(courseAccess);
        ZoneId zone = courses.zone(courseAccess.course());
        return Page.single(assignments.list(courseAccess).stream()
                .map(found -> AssignmentView.of(found, visible, zone))
                .toList());
    }

    @GetMapping("/{assignment}")
    AssignmentView get(CourseAccess courseAccess, @PathVariable String assignment) {
        return AssignmentView.of(
                assignments.get(courseAccess, assignment),
                exercises.list(courseAccess),
                courses.zone(courseAccess.course()));
    }

    @PutMapping("/{assignment}")
    ResponseEntity<AssignmentView> put(
            CourseAccess courseAccess, @PathVariable String assignment, Body<AssignmentRequest> body) {
        courseAccess.require(Permission.SET_POLICY);
        AssignmentRequest request = body.read();
        boolean created = assignments.put(
                courseAccess,
                Identifier.require("assignment", assignment),
                requireNonNullElse(request.title(), assignment),
                request.exercises(),
                request.toPolicy(courses.zone(courseAccess.course())));
        return PutResponse.of(get(courseAccess, assignment), created);
    }

    @DeleteMapping("/{assignment}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(CourseAccess courseAccess, @PathVariable String assignment) {
        assignments.remove(courseAccess.require(Permission.SET_POLICY), assignment);
    }

    @GetMapping("/{assignment}/extensions")
    Page<ExtensionView> extensions(CourseAccess courseAccess, @PathVariable String assignment) {
        courseAccess.require(Permission.SEE_GRADES);
        ZoneId zone = courses.zone(courseAccess.course());
        return Page.single(assignments.extensions(assignments.get(courseAccess, assignment)).entrySet().stream()
                .map(entry -> ExtensionView.of(entry.getKey(), entry.getValue(), zone))
                .toList());
    }

    @PutMapping("/{assignment}/extensions/{user}")
    ExtensionView extend(
            CourseAccess courseAccess,
            @PathVariable String assignment,
            @PathVariable String user,
            Body<ExtensionRequest> body) {
        courseAccess.require(Permission.SET_POLICY);
        access.requireMember(courseAccess, user);
        ExtensionRequest request = body.read();
        ZoneId zone = courses.zone(courseAccess.course());
        Instant due = Times.parse("due", request.due(), zone);
        Instant common = assignments.get(courseAccess, assignment).policy().due();
        if (due != null && (common == null || !due.isAfter(common))) {
            throw ProblemException.badField(
                    "due",
                    common == null
                            ? "extends nothing, as the assignment has no due time"
                            : "must be after the assignment's own, " + Times.inZone(zone, common));
        }
        var extension = new Extension(due, requireNonNullElse(request.extraAttempts(), 0), request.excused());
        assignments.extend(courseAccess, assignment, user, extension, request.comment());
        return ExtensionView.of(user, extension, zone);
    }

    @DeleteMapping("/{assignment}/extensions/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeExtension(CourseAccess courseAccess, @PathVariable String assignment, @PathVariable String user) {
        courseAccess.require(Permission.SET_POLICY);
        access.requireMember(courseAccess, user);
        assignments.extend(courseAccess, assignment, user, Extension.NONE, null);
    }
}
