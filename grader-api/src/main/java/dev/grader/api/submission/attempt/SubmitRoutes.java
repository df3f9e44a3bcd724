package dev.grader.api.submission.attempt;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.course.exercise.Tasks;
import dev.grader.api.course.settings.RunMode;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.Submission;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.IdempotencyKey;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.ProblemException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.NotNull;
import java.net.URI;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import tools.jackson.databind.json.JsonMapper;

@JsonRoutes("/api/v1")
class SubmitRoutes {
    record AttemptRequest(
            @NotNull Submission submission, @Nullable @Text String student) {}

    private static final int MAX_TRIES = 10;

    /**
     * Caches current versions for a second, which saves a query per attempt at a deadline. The transaction that stores
     * an attempt checks that the version is still current.
     */
    private final Cache<String, ExerciseVersion> recentVersions =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(1)).build();

    private final AccessControl access;
    private final Exercises exercises;
    private final SubmissionService submissions;
    private final ProgramSubmissions programs;
    private final RunMode runMode;
    private final Tasks tasks;

    SubmitRoutes(
            AccessControl access,
            Exercises exercises,
            SubmissionService submissions,
            ProgramSubmissions programs,
            RunMode runMode,
            Tasks tasks) {
        this.programs = programs;
        this.tasks = tasks;
        this.access = access;
        this.exercises = exercises;
        this.submissions = submissions;
        this.runMode = runMode;
    }

    @PostMapping("/courses/{course}/exercises/{id}/attempts")
    ResponseEntity<byte[]> submit(
            CourseAccess courseAccess, @PathVariable String id, Body<AttemptRequest> body, HttpServletRequest request) {
        ExerciseVersion recent = recentVersions.getIfPresent(courseAccess.course() + " " + id);
        // A cached version that does not load may just have been replaced by a mended one.
        ExerciseVersion exercise =
                recent == null || exercises.loadError(recent) != null ? lookUp(courseAccess, id) : recent;
        if (request.getQueryString() != null) {
            // Ignoring ?student=x would file the attempt under the caller's own name.
            throw ProblemException.badRequest("This route takes no query; 'student' goes in the body.");
        }
        runMode.require(courseAccess.course(), exercises.load(courseAccess, exercise));
        String key = IdempotencyKey.of(request);
        AttemptRequest attempt = body.read();
        String student = access.actingFor(courseAccess, attempt.student(), Permission.SUBMIT_FOR_OTHERS);
        AttemptWriter.Sender sender = !courseAccess.may(Permission.SEE_ANSWERS)
                ? AttemptWriter.Sender.STUDENT
                : student.equals(courseAccess.user())
                        ? AttemptWriter.Sender.STAFF_FOR_THEMSELVES
                        : AttemptWriter.Sender.STAFF_FOR_MEMBER;
        byte[] upload = attempt.submission().bytes();
        byte[] bytes = body.fileName()
                .filter(name -> exercises.load(exercise).runsPrograms())
                .map(name -> tasks.of(exercise, student).submissionOf(name, upload))
                .orElse(upload);
        ProgramSubmissions.Accepted accepted = accept(
                courseAccess,
                exercise,
                sender,
                version -> new ReceivedSubmission(
                        courseAccess.course(),
                        version,
                        student,
                        courseAccess.actor(),
                        body.arrivedAt(),
                        null,
                        key,
                        bytes));
        AttemptWriter.Stored submitted = accepted.stored();
        if (submitted == null) {
            return ResponseEntity.accepted()
                    .contentType(MediaType.APPLICATION_JSON)
                    .body(JsonMapper.shared()
                            .writeValueAsBytes(
                                    WaitingAttemptView.of(requireNonNull(accepted.waiting()), courseAccess)));
        }
        AttemptView view = AttemptView.of(submitted.attempt(), submitted.effectivePolicy(), courseAccess);
        URI location = URI.create(request.getContextPath() + "/api/v1/attempts/"
                + submitted.attempt().id());
        return ResponseEntity.created(location)
                .header(IdempotencyKey.REPLAYED, String.valueOf(submitted.replayed()))
                // Serialise it here: with a known length, the response is sent in one write.
                .contentType(MediaType.APPLICATION_JSON)
                .body(JsonMapper.shared().writeValueAsBytes(view));
    }

    /** Grades by the version that is current when the attempt is stored, which may be newer than {@code expected}. */
    private ProgramSubmissions.Accepted accept(
            CourseAccess courseAccess,
            ExerciseVersion expected,
            AttemptWriter.Sender sender,
            Function<ExerciseVersion, ReceivedSubmission> receivedFor) {
        ExerciseVersion version = expected;
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            try {
                ReceivedSubmission received = receivedFor.apply(version);
                return exercises.load(version).runsPrograms()
                        ? programs.accept(received, sender)
                        : new ProgramSubmissions.Accepted(submissions.accept(received, sender), null);
            } catch (StaleVersionException changed) {
                version = lookUp(courseAccess, version.name());
                runMode.require(courseAccess.course(), exercises.load(version));
            }
        }
        throw ProblemException.conflict("The exercise keeps changing. This submission was not stored; send it again.");
    }

    /**
     * Looks up the current version. It is cached only for students, so an unreleased exercise never enters the cache.
     */
    private ExerciseVersion lookUp(CourseAccess courseAccess, String id) {
        String name = courseAccess.course() + " " + id;
        recentVersions.invalidate(name);
        ExerciseVersion version = exercises.current(courseAccess, id);
        if (!courseAccess.may(Permission.SEE_UNRELEASED)) {
            recentVersions.put(name, version);
        }
        return version;
    }
}
