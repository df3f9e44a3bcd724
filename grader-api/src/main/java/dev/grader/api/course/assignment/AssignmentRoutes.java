package dev.grader.api.course.assignment;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.Courses;
import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.Times;
import dev.grader.api.ledger.Extension;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}/assignments", produces = MediaType.APPLICATION_JSON_VALUE)
class AssignmentRoutes {
    record ExtensionView(String student, @Nullable OffsetDateTime due, int extraAttempts, boolean excused) {
        static ExtensionView of(String student, Extension extension, ZoneId zone) {
            return new ExtensionView(
                    student, Times.in(zone, extension.due()), extension.extraAttempts(), extension.excused());
        }
    }

    private final AccessControl access;
    private final Assignments assignments;
    private final Bodies bodies;
    private final Courses courses;
    private final Exercises exercises;

    AssignmentRoutes(
            AccessControl access, Assignments assignments, Bodies bodies, Courses courses, Exercises exercises) {
        this.access = access;
        this.assignments = assignments;
        this.bodies = bodies;
        this.courses = courses;
        this.exercises = exercises;
    }

    @GetMapping
    Page<AssignmentView> list(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        CourseAccess courseAccess = access.enter(caller, course);
        List<ExerciseView> visible = exercises.list(courseAccess);
        ZoneId zone = courses.zone(course);
        return Page.whole(assignments.list(courseAccess).stream()
                .map(found -> AssignmentView.of(found, visible, zone))
                .toList());
    }

    @GetMapping("/{assignment}")
    AssignmentView get(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String assignment) {
        CourseAccess courseAccess = access.enter(caller, course);
        return AssignmentView.of(
                assignments.get(courseAccess, assignment), exercises.list(courseAccess), courses.zone(course));
    }

    @PutMapping("/{assignment}")
    ResponseEntity<AssignmentView> put(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String assignment,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.SET_POLICY);
        Fields fields = bodies.fields(
                request,
                "title",
                "exercises",
                "opens",
                "due",
                "latePenalty",
                "lateDays",
                "attempts",
                "counts",
                "scores",
                "answers");
        boolean created = assignments.put(
                courseAccess,
                Identifier.require("assignment", assignment),
                fields.optionalText("title", 200).orElse(assignment),
                fields.texts("exercises", 128).orElseThrow(() -> Fields.missing("exercises")),
                AssignmentView.policy(fields, courses.zone(course)));
        return PutResponse.answer(get(caller, course, assignment), created);
    }

    @DeleteMapping("/{assignment}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String assignment) {
        assignments.remove(access.enter(caller, course).require(Permission.SET_POLICY), assignment);
    }

    @GetMapping("/{assignment}/extensions")
    Page<ExtensionView> extensions(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String assignment) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.SEE_GRADES);
        ZoneId zone = courses.zone(course);
        return Page.whole(assignments.extensions(assignments.get(courseAccess, assignment)).entrySet().stream()
                .map(entry -> ExtensionView.of(entry.getKey(), entry.getValue(), zone))
                .toList());
    }

    @PutMapping("/{assignment}/extensions/{user}")
    ExtensionView extend(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String assignment,
            @PathVariable String user,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.SET_POLICY);
        access.requireMember(courseAccess, user);
        Fields fields = bodies.fields(request, "due", "extraAttempts", "excused", "comment");
        ZoneId zone = courses.zone(course);
        Instant due = Times.read(fields, "due", zone).orElse(null);
        Instant common = assignments.get(courseAccess, assignment).policy().due();
        if (due != null && (common == null || !due.isAfter(common))) {
            throw ProblemException.badField(
                    "due",
                    common == null
                            ? "extends nothing, as the assignment has no due time"
                            : "must be after the assignment's own, " + Times.in(zone, common));
        }
        var extension =
                new Extension(due, fields.whole("extraAttempts", 0, 10_000).orElse(0), fields.flag("excused"));
        assignments.extend(
                courseAccess,
                assignment,
                user,
                extension,
                fields.optionalText("comment", 2_000).orElse(null));
        return ExtensionView.of(user, extension, zone);
    }

    @DeleteMapping("/{assignment}/extensions/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void takeBack(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String assignment,
            @PathVariable String user) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.SET_POLICY);
        access.requireMember(courseAccess, user);
        assignments.extend(courseAccess, assignment, user, Extension.NONE, null);
    }
}
