package dev.grader.api.course.assignment;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.settings.Courses;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.InRange;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.infrastructure.http.Tagged;
import dev.grader.api.infrastructure.http.Times;
import dev.grader.api.ledger.ChangeCause;
import dev.grader.api.ledger.Extension;
import dev.grader.api.ledger.Ledger;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1/courses/{course}/assignments/{assignment}/extensions")
record ExtensionRoutes(
        AccessControl access, Assignments assignments, Courses courses, Extensions extensions, Ledger ledger) {
    record ExtensionView(
            String student, @Nullable OffsetDateTime due, int extraAttempts, boolean excused, String etag) {
        static ExtensionView of(String student, Extension extension, ZoneId zone) {
            return new ExtensionView(
                    student,
                    Times.inZone(zone, extension.due()),
                    extension.extraAttempts(),
                    extension.excused(),
                    Tagged.of(extension));
        }
    }

    /** The response to a PUT. {@code warnings} names the exercises in which the extension is of no use. */
    record SavedExtension(@JsonUnwrapped ExtensionView extension, List<String> warnings) implements Tagged {
        @Override
        public String etag() {
            return extension.etag();
        }
    }

    @JsonIgnoreProperties({"etag", "warnings"})
    record ExtensionRequest(
            @Nullable @Text String due,
            @Nullable @InRange(max = 10_000) Integer extraAttempts,
            boolean excused,
            @Nullable @Text(max = 2_000) String comment) {}

    @GetMapping
    Page<ExtensionView> list(CourseAccess courseAccess, @PathVariable String assignment) {
        courseAccess.require(Permission.SEE_GRADES);
        ZoneId zone = courses.zone(courseAccess.course());
        return Page.single(extensions.of(assignments.get(courseAccess, assignment)).entrySet().stream()
                .map(entry -> ExtensionView.of(entry.getKey(), entry.getValue(), zone))
                .toList());
    }

    @PutMapping("/{user}")
    SavedExtension put(
            CourseAccess courseAccess,
            @PathVariable String assignment,
            @PathVariable String user,
            Body<ExtensionRequest> body,
            SaveOptions options) {
        access.requireMember(courseAccess.require(Permission.SET_POLICY), user);
        return set(courseAccess, assignment, user, body.read(), options);
    }

    @DeleteMapping("/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(
            CourseAccess courseAccess,
            @PathVariable String assignment,
            @PathVariable String user,
            SaveOptions options) {
        access.requireMember(courseAccess.require(Permission.SET_POLICY), user);
        set(courseAccess, assignment, user, new ExtensionRequest(null, null, false, null), options);
    }

    private SavedExtension set(
            CourseAccess courseAccess, String id, String user, ExtensionRequest request, SaveOptions options) {
        return options.save(() -> ledger.withMemberLock(courseAccess.course(), user, () -> {
            ZoneId zone = courses.zone(courseAccess.course());
            Instant due = Times.parseDeadline("due", request.due(), zone);
            Assignment assignment = assignments.get(courseAccess, id);
            Instant common = assignment.policy().due();
            if (due != null && (common == null || !due.isAfter(common))) {
                throw ProblemException.badField(
                        "due",
                        common == null
                                ? "extends nothing, as the assignment has no due time"
                                : "must be after the assignment's own, " + Times.inZone(zone, common));
            }
            options.requireFresh(
                    "The extension of " + user,
                    Optional.ofNullable(extensions.of(assignment).get(user)).map(Tagged::of));
            var extension = new Extension(due, requireNonNullElse(request.extraAttempts(), 0), request.excused());
            var cause = new ChangeCause("extension", courseAccess.actor(), request.comment());
            List<String> warnings = extensions.set(courseAccess.course(), assignment, user, extension, cause);
            return new SavedExtension(ExtensionView.of(user, extension, zone), warnings);
        }));
    }
}
