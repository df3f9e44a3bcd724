package dev.grader.api.lti.sync;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
import dev.grader.api.lti.platform.Contexts;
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

    private final Access access;
    private final Bodies bodies;
    private final Contexts contexts;
    private final Links links;
    private final Outbox outbox;
    private final RosterSync rosterSync;

    SyncRoutes(Access access, Bodies bodies, Contexts contexts, Links links, Outbox outbox, RosterSync rosterSync) {
        this.access = access;
        this.bodies = bodies;
        this.contexts = contexts;
        this.links = links;
        this.outbox = outbox;
        this.rosterSync = rosterSync;
    }

    @GetMapping
    Lms get(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        access.enter(caller, course).require(Permission.SEE_GRADES);
        return contexts.of(course)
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
        Standing standing = access.enter(caller, course).require(Permission.SYNC_LMS);
        Links.Link found = find(course, link);
        String student = bodies.fields(request, "student")
                .optionalText("student", 200)
                .map(named -> access.actingFor(standing, named, Permission.SYNC_LMS))
                .orElse(null);
        return Map.of("queued", links.sendAgain(found, student));
    }

    @PostMapping("/roster")
    RosterSync.Outcome fetchRoster(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        access.enter(caller, course).require(Permission.SYNC_LMS);
        return rosterSync.run(contexts.of(course).orElseThrow(() -> Problem.conflict("This course is in no LMS.")));
    }

    private Links.Link find(String course, String id) {
        return links.ofCourse(course).stream()
                .filter(link -> String.valueOf(link.id()).equals(id))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("link", id));
    }

    private LinkView view(Links.Link link) {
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
