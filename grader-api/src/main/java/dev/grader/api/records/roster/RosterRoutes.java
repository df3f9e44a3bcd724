package dev.grader.api.records.roster;

import static java.util.Objects.requireNonNull;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.auth.access.Role;
import dev.grader.api.course.member.ExternalId;
import dev.grader.api.course.member.Member;
import dev.grader.api.course.member.Members;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.Uploads;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class RosterRoutes {
    private static final int LARGEST_ROSTER = 16 << 20;

    private final AccessControl access;
    private final Bodies bodies;
    private final PersonLinker linker;
    private final Members members;
    private final RosterImport rosterImport;
    private final TransactionTemplate transaction;

    RosterRoutes(
            AccessControl access,
            Bodies bodies,
            PersonLinker linker,
            Members members,
            RosterImport rosterImport,
            TransactionTemplate transaction) {
        this.access = access;
        this.bodies = bodies;
        this.linker = linker;
        this.members = members;
        this.rosterImport = rosterImport;
        this.transaction = transaction;
    }

    @GetMapping("/members")
    Page<Member> list(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @RequestParam @Nullable String after,
            HttpServletRequest request) {
        access.enter(caller, course).require(Permission.SEE_ROSTER);
        return Page.of(
                request,
                limit -> members.list(course, after == null ? "" : Identifier.require("after", after), limit),
                Member::user);
    }

    @PutMapping("/members/{user}")
    ResponseEntity<Member> enrol(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String user,
            HttpServletRequest request) {
        access.enter(caller, course).require(Permission.ENROL);
        Fields fields = bodies.fields(request, "role", "name", "email", "ids");
        String label = fields.text("role", 200);
        Role role = Role.labelled(label)
                .orElseThrow(() -> ProblemException.badField(
                        "role",
                        "must be student, assistant or instructor, but it is " + ProblemException.quote(label)));
        List<ExternalId> ids = fields.namedTexts("ids", ExternalId.LONGEST).entrySet().stream()
                .map(id -> outsideId(id.getKey(), id.getValue()))
                .toList();
        return requireNonNull(transaction.execute(status -> {
            boolean created = members.put(
                    course,
                    Identifier.require("user", user),
                    role,
                    fields.optionalText("name", 200).orElse(null),
                    fields.optionalText("email", 200).orElse(null));
            ids.forEach(id -> members.identify(course, user, id));
            if (created || !ids.isEmpty()) {
                linker.linkKnown(course);
            }
            return PutResponse.answer(members.find(course, user).orElseThrow(), created);
        }));
    }

    @DeleteMapping("/members/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String user) {
        access.requireMember(access.enter(caller, course).require(Permission.ENROL), user);
        if (user.equals(caller.user()) && !caller.administrator()) {
            throw ProblemException.conflict("You cannot remove yourself. Another instructor can.");
        }
        members.remove(course, user);
    }

    /** Takes back all of a member's ids of one kind, such as after a wrong link. */
    @DeleteMapping("/members/{user}/ids/{kind}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void forget(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String user,
            @PathVariable String kind) {
        access.requireMember(access.enter(caller, course).require(Permission.ENROL), user);
        members.forget(course, user, kind("kind", kind));
    }

    @PostMapping("/roster")
    RosterImport.Outcome importRoster(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.ENROL);
        return rosterImport.run(courseAccess, new RosterFile(Uploads.bytes(request, LARGEST_ROSTER)));
    }

    private static ExternalId outsideId(String kind, String value) {
        return new ExternalId(kind("ids", kind), value);
    }

    private static ExternalId.Kind kind(String field, String label) {
        return ExternalId.Kind.labelled(label)
                .orElseThrow(() -> ProblemException.badField(
                        field,
                        "has " + ProblemException.quote(label) + ", which is none of "
                                + Stream.of(ExternalId.Kind.values())
                                        .map(ExternalId.Kind::label)
                                        .collect(Collectors.joining(", "))));
    }
}
