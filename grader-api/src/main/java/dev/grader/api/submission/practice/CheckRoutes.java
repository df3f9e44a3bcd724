package dev.grader.api.submission.practice;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.core.Semantics;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = MediaType.APPLICATION_JSON_VALUE)
class CheckRoutes {
    private final AccessControl access;
    private final Bodies bodies;
    private final GradingService grading;
    private final PracticeSystems systems;

    CheckRoutes(AccessControl access, Bodies bodies, GradingService grading, PracticeSystems systems) {
        this.access = access;
        this.bodies = bodies;
        this.grading = grading;
        this.systems = systems;
    }

    @PostMapping("/check")
    String check(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireToCheck(caller);
        Fields fields = bodies.withSubmission(request, "system", "course", "goal", Bodies.SUBMISSION);
        Semantics system = systems.named(caller, fields);
        return grading.check(system, fields.submission(), PracticeSystems.goal(fields, system))
                .toJson();
    }
}
