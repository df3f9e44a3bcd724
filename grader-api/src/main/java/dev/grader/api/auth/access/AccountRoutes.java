package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import java.util.List;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;

@JsonRoutes("/api/v1")
record AccountRoutes(AccessControl access) {
    record Me(String user, boolean administrator, List<AccessControl.Enrolment> courses) {}

    @GetMapping("/me")
    Me me(@AuthenticationPrincipal Caller caller) {
        return new Me(caller.user(), caller.administrator(), access.enrolments(caller));
    }

    /** Lists the caller's courses. An administrator gets all courses. */
    @GetMapping("/courses")
    Page<AccessControl.Enrolment> courses(@AuthenticationPrincipal Caller caller) {
        return Page.single(access.accessibleCourses(caller));
    }
}
