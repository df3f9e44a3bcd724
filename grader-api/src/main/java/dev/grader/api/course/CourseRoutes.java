package dev.grader.api.course;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.Role;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.time.ZoneId;
import java.util.Map;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class CourseRoutes {
    /** A course, with what the caller is in it. */
    record View(@JsonUnwrapped Courses.Course course, Role role) {}

    private final AccessControl access;
    private final Courses courses;
    private final Bodies bodies;
    private final RunMode runMode;

    CourseRoutes(AccessControl access, Courses courses, Bodies bodies, RunMode runMode) {
        this.access = access;
        this.courses = courses;
        this.bodies = bodies;
        this.runMode = runMode;
    }

    @GetMapping
    View get(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        Role role = access.enter(caller, course).role();
        return new View(courses.get(course), role);
    }

    @PutMapping
    ResponseEntity<View> put(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        access.requireToPutCourse(caller, Identifier.require("course", course));
        Fields fields = bodies.fields(request, "title", "practice", "timeZone");
        String zone = fields.optionalText("timeZone", 200)
                .or(() -> courses.find(course).map(Courses.Course::timeZone))
                .orElse("UTC");
        if (!ZoneId.getAvailableZoneIds().contains(zone)) {
            throw ProblemException.badField(
                    "timeZone",
                    "must be the name of a zone, such as Europe/Helsinki, but it is " + ProblemException.quote(zone));
        }
        var saved = new Courses.Course(course, fields.text("title", 200), fields.flag("practice"), zone);
        return PutResponse.answer(new View(saved, Role.INSTRUCTOR), courses.put(saved, caller.user()));
    }

    @PutMapping("/run-mode")
    Map<String, Boolean> runMode(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        access.enter(caller, course);
        access.requireAdministrator(caller, "let a course run students' programs");
        boolean allowed = bodies.fields(request, "allowed").flag("allowed");
        runMode.set(course, allowed);
        return Map.of("allowed", allowed);
    }
}
