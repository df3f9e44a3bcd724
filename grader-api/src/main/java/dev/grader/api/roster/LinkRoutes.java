package dev.grader.api.roster;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
import dev.grader.api.member.Member;
import dev.grader.api.member.Members;
import dev.grader.api.member.Unlinked;
import jakarta.servlet.http.HttpServletRequest;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class LinkRoutes {
    private final Access access;
    private final Bodies bodies;
    private final Linking linking;
    private final Members members;
    private final Unlinked unlinked;

    LinkRoutes(Access access, Bodies bodies, Linking linking, Members members, Unlinked unlinked) {
        this.access = access;
        this.bodies = bodies;
        this.linking = linking;
        this.members = members;
        this.unlinked = unlinked;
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
        String user = named(standing, request);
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
        String into = named(standing, request);
        if (into.equals(user)) {
            throw Problem.unprocessable("'user' is the same member.").at("user");
        }
        linking.merge(standing, user, into);
        return members.find(course, into).orElseThrow();
    }

    private String named(Standing standing, HttpServletRequest request) {
        return access.requireNamedMember(
                standing, "user", bodies.fields(request, "user").text("user", 200));
    }
}
