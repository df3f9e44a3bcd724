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
import dev.grader.api.member.Unlinked;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.UUID;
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
    private final Unlinked unlinked;

    RosterRoutes(
            Access access,
            Bodies bodies,
            Linking linking,
            Members members,
            RosterImport rosterImport,
            TransactionTemplate transaction,
            Unlinked unlinked) {
        this.access = access;
        this.bodies = bodies;
        this.linking = linking;
        this.members = members;
        this.rosterImport = rosterImport;
        this.transaction = transaction;
        this.unlinked = unlinked;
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

    @GetMapping("/unlinked")
    Page<Unlinked.Person> waiting(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @RequestParam @Nullable String after,
            HttpServletRequest request) {
        access.enter(caller, course).require(Permission.SEE_ROSTER);
        return Page.of(request, limit -> unlinked.waiting(course, Identifier.after(after), limit), Unlinked.Person::id);
    }

    @PostMapping("/unlinked/{person}/link")
    Member link(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String person,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.ENROL);
        UUID id = linking.waiting(standing, person).id();
        String user = named(course, request);
        linking.link(standing, id, user);
        return members.find(course, user).orElseThrow();
    }

    @DeleteMapping("/unlinked/{person}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void dismiss(@AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String person) {
        unlinked.remove(linking.waiting(access.enter(caller, course).require(Permission.ENROL), person)
                .id());
    }

    @PostMapping("/members/{user}/merge")
    Member merge(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String user,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.ENROL);
        access.requireMember(standing, user);
        String into = named(course, request);
        if (into.equals(user)) {
            throw Problem.unprocessable("'user' is the same member.").at("user");
        }
        linking.merge(standing, user, into);
        return members.find(course, into).orElseThrow();
    }

    private String named(String course, HttpServletRequest request) {
        String user = bodies.fields(request, "user").text("user", 200);
        if (members.find(course, user).isEmpty()) {
            throw Problem.unprocessable("'user' is " + Problem.quote(user) + ", who is not in this course.")
                    .at("user");
        }
        return user;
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
