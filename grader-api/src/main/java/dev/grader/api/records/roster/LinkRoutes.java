package dev.grader.api.records.roster;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.member.Member;
import dev.grader.api.course.member.Members;
import dev.grader.api.course.member.UnmatchedPeople;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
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
    private final AccessControl access;
    private final Bodies bodies;
    private final PersonLinker linker;
    private final Members members;
    private final UnmatchedPeople unmatched;

    LinkRoutes(AccessControl access, Bodies bodies, PersonLinker linker, Members members, UnmatchedPeople unmatched) {
        this.access = access;
        this.bodies = bodies;
        this.linker = linker;
        this.members = members;
        this.unmatched = unmatched;
    }

    @GetMapping("/unlinked")
    Page<UnmatchedPeople.Person> waiting(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @RequestParam @Nullable String after,
            HttpServletRequest request) {
        access.enter(caller, course).require(Permission.SEE_ROSTER);
        return Page.of(
                request,
                limit -> unmatched.waiting(course, Identifier.after(after), limit),
                UnmatchedPeople.Person::id);
    }

    @PostMapping("/unlinked/{person}/link")
    Member link(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String person,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.ENROL);
        UUID id = linker.waiting(courseAccess, person).id();
        String user = named(courseAccess, request);
        linker.link(courseAccess, id, user);
        return members.find(course, user).orElseThrow();
    }

    @DeleteMapping("/unlinked/{person}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void dismiss(@AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String person) {
        unmatched.remove(linker.waiting(access.enter(caller, course).require(Permission.ENROL), person)
                .id());
    }

    @PostMapping("/members/{user}/merge")
    Member merge(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String user,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.ENROL);
        access.requireMember(courseAccess, user);
        String into = named(courseAccess, request);
        if (into.equals(user)) {
            throw ProblemException.unprocessable("'user' is the same member.").at("user");
        }
        linker.merge(courseAccess, user, into);
        return members.find(course, into).orElseThrow();
    }

    private String named(CourseAccess courseAccess, HttpServletRequest request) {
        return access.requireNamedMember(
                courseAccess, "user", bodies.fields(request, "user").text("user", 200));
    }
}
