package dev.grader.api.records.roster;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Accounts;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.auth.access.Role;
import dev.grader.api.course.member.ExternalId;
import dev.grader.api.course.member.Member;
import dev.grader.api.course.member.Members;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.RawBody;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.LowercaseEnum;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.ledger.Ledger;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.NotNull;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1/courses/{course}")
record RosterRoutes(
        AccessControl access,
        PersonLinker linker,
        Members members,
        RosterImport rosterImport,
        Ledger ledger,
        Accounts accounts) {
    private static final int MAX_ROSTER_BYTES = 16 << 20;

    /** @param ids the member's external ids, by kind */
    @JsonIgnoreProperties("etag")
    record MemberRequest(
            @NotNull @Text String role,
            @Nullable @Text String name,
            @Nullable @Text String email,
            @Nullable Map<@Text(max = 255) String, @Text(max = ExternalId.MAX_LENGTH) String> ids) {}

    @GetMapping("/members")
    Page<Member> list(CourseAccess courseAccess, @RequestParam @Nullable String after, HttpServletRequest request) {
        courseAccess.require(Permission.SEE_ROSTER);
        return Page.of(
                request,
                limit -> members.list(
                        courseAccess.course(), after == null ? "" : Identifier.require("after", after), limit),
                Member::user);
    }

    @PutMapping("/members/{user}")
    ResponseEntity<Member> enrol(
            @AuthenticationPrincipal Caller caller,
            CourseAccess courseAccess,
            @PathVariable String user,
            Body<MemberRequest> body,
            SaveOptions options) {
        courseAccess.require(Permission.ENROL);
        MemberRequest member = body.read();
        String label = member.role();
        Role role = Role.fromLabel(label)
                .orElseThrow(() -> ProblemException.badField(
                        "role",
                        "must be student, assistant or instructor, but it is " + ProblemException.quote(label)));
        List<ExternalId> ids = requireNonNullElse(member.ids(), Map.<String, String>of()).entrySet().stream()
                .map(id -> new ExternalId(kind("ids", id.getKey()), id.getValue()))
                .toList();
        String course = courseAccess.course();
        Identifier.require("user", user);
        Supplier<ResponseEntity<Member>> put = () -> {
            String id = accounts.spelling(user);
            options.requireFresh("The member " + id, members.find(course, id).map(Member::etag));
            if (role != Role.INSTRUCTOR && !caller.administrator()) {
                requireAnotherInstructor(course, id);
            }
            boolean created = members.put(course, id, role, member.name(), member.email());
            ids.forEach(external -> members.addExternalId(course, id, external));
            if (created || !ids.isEmpty()) {
                linker.linkKnown(course);
            }
            return PutResponse.of(members.find(course, id).orElseThrow(), created);
        };
        // Two instructors must not demote each other at once, and two spellings of an id must not both be new.
        return options.save(() -> access.role(course, user).equals(Optional.of(Role.INSTRUCTOR))
                ? ledger.withCourseLock(course, put)
                : ledger.withStudentLock(course, user.toLowerCase(Locale.ROOT), put));
    }

    private void requireAnotherInstructor(String course, String user) {
        if (access.role(course, user).equals(Optional.of(Role.INSTRUCTOR))
                && members.instructors(course).size() == 1) {
            throw ProblemException.conflict(
                            user + " is the only instructor of this course. Make someone else an instructor first.")
                    .withField("role");
        }
    }

    @DeleteMapping("/members/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@AuthenticationPrincipal Caller caller, CourseAccess courseAccess, @PathVariable String user) {
        courseAccess.require(Permission.ENROL);
        access.requireMember(courseAccess, user);
        if (user.equals(courseAccess.user()) && !caller.administrator()) {
            throw ProblemException.conflict("You cannot remove yourself. Another instructor can.");
        }
        ledger.withCourseLock(courseAccess.course(), () -> {
            if (!caller.administrator()) {
                requireAnotherInstructor(courseAccess.course(), user);
            }
            members.remove(courseAccess.course(), user);
            return user;
        });
    }

    /** Removes all of a member's external ids of one kind, for example after a wrong link. */
    @DeleteMapping("/members/{user}/ids/{kind}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void removeIds(CourseAccess courseAccess, @PathVariable String user, @PathVariable String kind) {
        access.requireMember(courseAccess.require(Permission.ENROL), user);
        members.removeExternalIds(courseAccess.course(), user, kind("kind", kind));
    }

    @PostMapping("/roster")
    RosterImport.ImportResult importRoster(CourseAccess courseAccess, RawBody body) throws IOException {
        courseAccess.require(Permission.ENROL);
        var file = new ByteArrayOutputStream();
        body.copyFileTo(file, MAX_ROSTER_BYTES);
        return rosterImport.run(courseAccess, new RosterFile(file.toByteArray()));
    }

    private static ExternalId.Kind kind(String field, String label) {
        return ExternalId.Kind.fromLabel(label)
                .orElseThrow(() -> ProblemException.badField(
                        field,
                        "has " + ProblemException.quote(label) + ", which is none of "
                                + LowercaseEnum.labels(ExternalId.Kind.values())));
    }
}
