package dev.grader.api.lti.sync;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.lti.platform.LmsCourses;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}/lms", produces = MediaType.APPLICATION_JSON_VALUE)
class SyncRoutes {
    /** @param platform null for a course that is in no LMS */
    record Lms(@Nullable String platform, boolean roster, List<LinkView> links) {}

    /** @param advice the likely cause, when the LMS refuses every grade */
    record LinkView(
            long id,
            String title,
            String kind,
            String target,
            Map<String, Long> states,
            @Nullable String advice) {}

    private final AccessControl access;
    private final Bodies bodies;
    private final LmsCourses lmsCourses;
    private final ResourceLinks links;
    private final Outbox outbox;
    private final RosterSync rosterSync;

    SyncRoutes(
            AccessControl access,
            Bodies bodies,
            LmsCourses lmsCourses,
            ResourceLinks links,
            Outbox outbox,
            RosterSync rosterSync) {
        this.access = access;
        this.bodies = bodies;
        this.lmsCourses = lmsCourses;
        this.links = links;
        this.outbox = outbox;
        this.rosterSync = rosterSync;
    }

    @GetMapping
    Lms get(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        access.enter(caller, course).require(Permission.SEE_GRADES);
        return lmsCourses
                .of(course)
                .map(context -> new Lms(
                        context.platform().name(),
                        context.memberships() != null,
                        links.ofCourse(course).stream().map(this::view).toList()))
                .orElse(new Lms(null, false, List.of()));
    }

    @GetMapping("/links/{link}")
    Page<Outbox.Status> statuses(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable String link) {
        access.enter(caller, course).require(Permission.SEE_GRADES);
        return Page.whole(outbox.statuses(find(course, link).id()));
    }

    @PostMapping("/links/{link}/resend")
    @ResponseStatus(HttpStatus.ACCEPTED)
    Map<String, Integer> resend(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String link,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.SYNC_LMS);
        ResourceLinks.Link found = find(course, link);
        String student = bodies.fields(request, "student")
                .optionalText("student", 200)
                .map(named -> access.actingFor(courseAccess, named, Permission.SYNC_LMS))
                .orElse(null);
        return Map.of("queued", links.sendAgain(found, student));
    }

    @PostMapping("/roster")
    RosterSync.Outcome fetchRoster(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        access.enter(caller, course).require(Permission.SYNC_LMS);
        return rosterSync.run(
                lmsCourses.of(course).orElseThrow(() -> ProblemException.conflict("This course is in no LMS.")));
    }

    private ResourceLinks.Link find(String course, String id) {
        return links.ofCourse(course).stream()
                .filter(link -> String.valueOf(link.id()).equals(id))
                .findFirst()
                .orElseThrow(() -> ProblemException.notFound("link", id));
    }

    private LinkView view(ResourceLinks.Link link) {
        Map<String, Long> states = outbox.statuses(link.id()).stream()
                .collect(Collectors.groupingBy(status -> status.state().label(), TreeMap::new, Collectors.counting()));
        boolean allRefused =
                states.containsKey(Outbox.State.REFUSED.label()) && !states.containsKey(Outbox.State.SENT.label());
        return new LinkView(
                link.id(),
                link.title(),
                link.target().kind(),
                link.target().id(),
                states,
                allRefused
                        ? "The LMS has refused every grade. Most likely the course or this assignment is not published there. Publish it, and send again."
                        : null);
    }
}
