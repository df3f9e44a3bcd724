package dev.grader.api.submission.practice;

import static dev.grader.api.submission.practice.PracticeSystems.MAX_GOAL;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.Submission;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.core.Semantics;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PostMapping;

@JsonRoutes("/api/v1")
record CheckRoutes(AccessControl access, GradingService grading, PracticeSystems systems) {
    record CheckRequest(
            @NotNull @Text String system,
            @Nullable @Text String course,

            @Nullable @Text(max = MAX_GOAL) String goal,

            @NotNull Submission submission) {}

    @PostMapping("/check")
    String check(@AuthenticationPrincipal Caller caller, Body<CheckRequest> body) {
        access.requireToCheck(caller);
        CheckRequest check = body.read();
        Semantics system = systems.named(caller, check.system(), check.course());
        return grading.check(system, check.submission().bytes(), PracticeSystems.goal(check.goal(), system))
                .toJson();
    }
}
