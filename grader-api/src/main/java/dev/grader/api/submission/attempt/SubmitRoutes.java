package dev.grader.api.submission.attempt;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.RunMode;
import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.IdempotencyKey;
import dev.grader.api.infrastructure.http.ProblemException;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@RequestMapping(path = "/api/v1", produces = MediaType.APPLICATION_JSON_VALUE)
class SubmitRoutes {
    /** At a deadline this saves a query for each attempt. The transaction that stores one sees whether it still holds. */
    private final Cache<String, ExerciseVersion> lately =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(1)).build();

    private final AccessControl access;
    private final Bodies bodies;
    private final Exercises exercises;
    private final SubmissionService submissions;
    private final RunMode runMode;

    SubmitRoutes(
            AccessControl access, Bodies bodies, Exercises exercises, SubmissionService submissions, RunMode runMode) {
        this.access = access;
        this.bodies = bodies;
        this.exercises = exercises;
        this.submissions = submissions;
        this.runMode = runMode;
    }

    @PostMapping("/courses/{course}/exercises/{id}/attempts")
    ResponseEntity<byte[]> submit(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course);
        ExerciseVersion recent = lately.getIfPresent(course + " " + id);
        ExerciseVersion exercise = recent == null ? lookUp(courseAccess, id) : recent;
        if (request.getQueryString() != null) {
            // Ignoring ?student=x would file the attempt under the caller's own name.
            throw new ProblemException(
                    HttpStatus.BAD_REQUEST, "This route takes no query; 'student' goes in the body.");
        }
        runMode.require(course, exercises.load(exercise));
        String key = IdempotencyKey.of(request);
        Fields fields = bodies.withSubmission(request, Bodies.SUBMISSION, "student");
        Instant arrived = Bodies.arrival(request);
        String student = access.actingFor(
                courseAccess, fields.optionalText("student", 200).orElse(null), Permission.SUBMIT_FOR_OTHERS);
        // Staff may try their own exercise as often as they like.
        boolean limited = !student.equals(caller.user()) || !courseAccess.may(Permission.SEE_ANSWERS);
        Function<ExerciseVersion, ReceivedSubmission> at = version -> new ReceivedSubmission(
                course, version, student, caller.user(), arrived, null, key, fields.submission());
        SubmissionService.Receipt receipt;
        try {
            receipt = submissions.accept(at.apply(exercise), new SubmissionService.Conditions(limited, recent != null));
        } catch (SubmissionService.Outdated changed) {
            ExerciseVersion now = lookUp(courseAccess, id);
            runMode.require(course, exercises.load(now));
            receipt = submissions.accept(at.apply(now), new SubmissionService.Conditions(limited, false));
        }
        return ResponseEntity.created(URI.create(request.getContextPath() + "/api/v1/attempts/"
                        + receipt.attempt().id()))
                .header(IdempotencyKey.REPLAYED, String.valueOf(receipt.replayed()))
                // With its length known, the answer goes out in one write.
                .contentType(MediaType.APPLICATION_JSON)
                .body(JsonMapper.shared()
                        .writeValueAsBytes(AttemptView.of(receipt.attempt(), receipt.effectivePolicy(), courseAccess)));
    }

    /** Only what a student has been let see is remembered. */
    private ExerciseVersion lookUp(CourseAccess courseAccess, String id) {
        String name = courseAccess.course() + " " + id;
        lately.invalidate(name);
        ExerciseVersion version = exercises.current(courseAccess, id);
        if (!courseAccess.may(Permission.SEE_UNRELEASED)) {
            lately.put(name, version);
        }
        return version;
    }
}
