package dev.grader.api.roster;

import static java.util.Objects.requireNonNull;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Role;
import dev.grader.api.access.Standing;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
import dev.grader.api.http.Saved;
import dev.grader.api.http.Uploads;
import dev.grader.api.member.Member;
import dev.grader.api.member.Members;
import dev.grader.api.member.OutsideId;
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

    private final Access access;
    private final Bodies bodies;
    private final Linking linking;
    private final Members members;
    private final RosterImport rosterImport;
    private final TransactionTemplate transaction;

    RosterRoutes(
            Access access,
            Bodies bodies,
            Linking linking,
            Members members,
            RosterImport rosterImport,
            TransactionTemplate transaction) {
        this.access = access;
        this.bodies = bodies;
        this.linking = linking;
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
                .orElseThrow(() -> Problem.badField(
                        "role", "must be student, assistant or instructor, but it is " + Problem.quote(label)));
        List<OutsideId> ids = fields.namedTexts("ids", OutsideId.LONGEST).entrySet().stream()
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
                linking.linkKnown(course);
            }
            return Saved.answer(members.find(course, user).orElseThrow(), created);
        }));
    }

    @DeleteMapping("/members/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String user) {
        access.requireMember(access.enter(caller, course).require(Permission.ENROL), user);
        if (user.equals(caller.user()) && !caller.administrator()) {
            throw Problem.conflict("You cannot remove yourself. Another instructor can.");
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
        Standing standing = access.enter(caller, course).require(Permission.ENROL);
        return rosterImport.run(standing, new RosterFile(Uploads.bytes(request, LARGEST_ROSTER)));
    }

    private static OutsideId outsideId(String kind, String value) {
        return new OutsideId(kind("ids", kind), value);
    }

    private static OutsideId.Kind kind(String field, String label) {
        return OutsideId.Kind.labelled(label)
                .orElseThrow(() -> Problem.badField(
                        field,
                        "has " + Problem.quote(label) + ", which is none of "
                                + Stream.of(OutsideId.Kind.values())
                                        .map(OutsideId.Kind::label)
                                        .collect(Collectors.joining(", "))));
    }
}
