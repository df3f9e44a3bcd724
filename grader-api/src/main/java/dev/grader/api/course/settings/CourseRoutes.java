package dev.grader.api.course.settings;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Role;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.infrastructure.http.Tagged;
import dev.grader.api.ledger.Ledger;
import jakarta.validation.constraints.NotNull;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;

@JsonRoutes("/api/v1/courses/{course}")
record CourseRoutes(AccessControl access, Courses courses, Ledger ledger, RunMode runMode) {
    /** A course, with the caller's role in it. */
    record CourseView(@JsonUnwrapped Courses.Course course, Role role) implements Tagged {
        @Override
        @JsonProperty
        public String etag() {
            return course.etag();
        }
    }

    @JsonIgnoreProperties("etag")
    record CourseSettings(
            @NotNull @Text String title,
            boolean practice,
            @Nullable @Text String timeZone) {}

    record RunModeSetting(boolean allowed) {}

    @GetMapping
    CourseView get(CourseAccess courseAccess) {
        return new CourseView(courses.get(courseAccess.course()), courseAccess.role());
    }

    @PutMapping
    ResponseEntity<CourseView> put(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            Body<CourseSettings> body,
            SaveOptions options) {
        access.requireToPutCourse(caller, Identifier.require("course", course));
        CourseSettings settings = body.read();
        return options.save(() -> ledger.withCourseLock(course, () -> {
            Optional<Courses.Course> before = courses.find(course);
            options.requireFresh("The course " + course, before.map(Courses.Course::etag));
            var saved = new Courses.Course(course, settings.title(), settings.practice(), zone(settings, before));
            return PutResponse.of(new CourseView(saved, Role.INSTRUCTOR), courses.put(saved, caller.actor()));
        }));
    }

    private static String zone(CourseSettings settings, Optional<Courses.Course> before) {
        String zone = Optional.ofNullable(settings.timeZone())
                .or(() -> before.map(Courses.Course::timeZone))
                .orElse("UTC");
        if (!ZoneId.getAvailableZoneIds().contains(zone)) {
            throw ProblemException.badField(
                    "timeZone",
                    "must be the name of a zone, such as Europe/Helsinki, but it is " + ProblemException.quote(zone));
        }
        return zone;
    }

    @PutMapping("/run-mode")
    RunModeSetting runMode(
            @AuthenticationPrincipal Caller caller, CourseAccess courseAccess, Body<RunModeSetting> body) {
        access.requireAdministrator(caller, "let a course run students' programs");
        RunModeSetting setting = body.read();
        runMode.set(courseAccess.course(), setting.allowed());
        return setting;
    }
}
