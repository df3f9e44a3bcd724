package dev.grader.api.check;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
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
    private final Access access;
    private final Bodies bodies;
    private final Engine engine;
    private final Systems systems;

    CheckRoutes(Access access, Bodies bodies, Engine engine, Systems systems) {
        this.access = access;
        this.bodies = bodies;
        this.engine = engine;
        this.systems = systems;
    }

    @PostMapping("/check")
    String check(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireToCheck(caller);
        Fields fields = bodies.withSubmission(request, "system", "course", "goal", Bodies.SUBMISSION);
        Semantics system = systems.named(caller, fields);
        return engine.check(system, fields.submission(), Systems.goal(fields, system))
                .toJson();
    }
}
