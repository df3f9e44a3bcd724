package dev.grader.api.attempt;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.course.RunMode;
import dev.grader.api.exercise.ExerciseVersion;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.IdempotencyKey;
import dev.grader.api.http.Problem;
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

    private final Access access;
    private final Bodies bodies;
    private final Exercises exercises;
    private final Intake intake;
    private final RunMode runMode;

    SubmitRoutes(Access access, Bodies bodies, Exercises exercises, Intake intake, RunMode runMode) {
        this.access = access;
        this.bodies = bodies;
        this.exercises = exercises;
        this.intake = intake;
        this.runMode = runMode;
    }

    @PostMapping("/courses/{course}/exercises/{id}/attempts")
    ResponseEntity<byte[]> submit(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course);
        ExerciseVersion recent = lately.getIfPresent(course + " " + id);
        ExerciseVersion exercise = recent == null ? lookUp(standing, id) : recent;
        if (request.getQueryString() != null) {
            // Ignoring ?student=x would file the attempt under the caller's own name.
            throw new Problem(HttpStatus.BAD_REQUEST, "This route takes no query; 'student' goes in the body.");
        }
        runMode.require(course, exercises.load(exercise));
        String key = IdempotencyKey.of(request);
        Fields fields = bodies.withSubmission(request, Bodies.SUBMISSION, "student");
        Instant arrived = Bodies.arrival(request);
        String student = access.actingFor(
                standing, fields.optionalText("student", 200).orElse(null), Permission.SUBMIT_FOR_OTHERS);
        // Staff may try their own exercise as often as they like.
        boolean limited = !student.equals(caller.user()) || !standing.may(Permission.SEE_ANSWERS);
        Function<ExerciseVersion, Submission> at = version ->
                new Submission(course, version, student, caller.user(), arrived, null, key, fields.submission());
        Intake.Receipt receipt;
        try {
            receipt = intake.accept(at.apply(exercise), new Intake.Conditions(limited, recent != null));
        } catch (Intake.Outdated changed) {
            ExerciseVersion now = lookUp(standing, id);
            runMode.require(course, exercises.load(now));
            receipt = intake.accept(at.apply(now), new Intake.Conditions(limited, false));
        }
        return ResponseEntity.created(URI.create(request.getContextPath() + "/api/v1/attempts/"
                        + receipt.attempt().id()))
                .header(IdempotencyKey.REPLAYED, String.valueOf(receipt.replayed()))
                // With its length known, the answer goes out in one write.
                .contentType(MediaType.APPLICATION_JSON)
                .body(JsonMapper.shared()
                        .writeValueAsBytes(AttemptView.of(receipt.attempt(), receipt.terms(), standing)));
    }

    /** Only what a student has been let see is remembered. */
    private ExerciseVersion lookUp(Standing standing, String id) {
        String name = standing.course() + " " + id;
        lately.invalidate(name);
        ExerciseVersion version = exercises.current(standing, id);
        if (!standing.may(Permission.SEE_UNRELEASED)) {
            lately.put(name, version);
        }
        return version;
    }
}
