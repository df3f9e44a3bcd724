package dev.grader.api.submission.attempt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.ledger.GradeState;
import dev.grader.api.ledger.GradeStates;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
record AttemptRoutes(AccessControl access, Attempts attempts, GradeStates gradeStates, Exercises exercises) {

    @GetMapping(path = "/attempts/{id}", produces = MediaType.APPLICATION_JSON_VALUE)
    AttemptView get(@AuthenticationPrincipal Caller caller, @PathVariable String id) {
        Attempt attempt = find(caller, id);
        return AttemptView.of(
                attempt,
                gradeStates.of(attempt.graded().key(), attempt.student()).effectivePolicy(),
                access.enter(caller, attempt.course()));
    }

    @GetMapping(path = "/attempts/{id}/full-report", produces = MediaType.APPLICATION_JSON_VALUE)
    String fullReport(@AuthenticationPrincipal Caller caller, @PathVariable String id) {
        Attempt attempt = find(caller, id);
        access.enter(caller, attempt.course()).require(Permission.SEE_ANSWERS);
        StoredResult result = attempts.result(attempt);
        return requireNonNullElse(result.fullReport(), result.report());
    }

    /** Sends the submission as a download, so that no browser renders a student's text as a page. */
    @GetMapping("/attempts/{id}/submission")
    ResponseEntity<byte[]> submission(@AuthenticationPrincipal Caller caller, @PathVariable String id) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment")
                .body(attempts.submission(find(caller, id)));
    }

    @GetMapping(path = "/courses/{course}/exercises/{id}/attempts", produces = MediaType.APPLICATION_JSON_VALUE)
    Page<AttemptView> list(
            @AuthenticationPrincipal Caller caller,
            CourseAccess courseAccess,
            @PathVariable String id,
            @RequestParam @Nullable String student,
            @RequestParam @Nullable String after,
            HttpServletRequest request) {
        long exercise = exercises.current(courseAccess, id).key();

        Attempt start = after == null
                ? null
                : visible(caller, after)
                        .orElseThrow(() -> ProblemException.badField("after", "must be the id of an attempt"));
        var selection = new Attempts.Selection(
                exercise,
                studentFilter(courseAccess, access.namedUser("student", student)),
                courseAccess.may(Permission.SEE_OTHERS_ATTEMPTS),
                start);
        return Page.of(
                request,
                attempts.pageSize(selection, Page.size(request)),
                limit -> {
                    List<Attempt> found = attempts.list(selection, limit);
                    Map<String, GradeState> owners = gradeStates.of(
                            exercise, found.stream().map(Attempt::student).toList());
                    return found.stream()
                            .map(attempt -> AttemptView.of(
                                    attempt,
                                    requireNonNull(owners.get(attempt.student()))
                                            .effectivePolicy(),
                                    courseAccess))
                            .toList();
                },
                AttemptView::id);
    }

    private Attempt find(Caller caller, String id) {
        return visible(caller, id).orElseThrow(() -> ProblemException.notFound("attempt", id));
    }

    /**
     * Returns empty both if the attempt does not exist and if the caller may not see it. Only staff see a withdrawn one,
     * which may be someone else's file.
     */
    private Optional<Attempt> visible(Caller caller, String id) {
        return Identifier.uuid(id)
                .flatMap(attempts::find)
                .filter(attempt -> access.tryEnter(caller, attempt.course())
                        .filter(courseAccess -> courseAccess.may(Permission.SEE_OTHERS_ATTEMPTS)
                                || (courseAccess.user().equals(attempt.student()) && !attempt.withdrawn()))
                        .isPresent());
    }

    /** Returns the student whose attempts to list, or null for everyone's. */
    private static @Nullable String studentFilter(CourseAccess courseAccess, @Nullable String asked) {
        if (asked == null) {
            return courseAccess.may(Permission.SEE_OTHERS_ATTEMPTS) ? null : courseAccess.user();
        }
        courseAccess.requireToActFor(asked, Permission.SEE_OTHERS_ATTEMPTS);
        return asked;
    }
}
