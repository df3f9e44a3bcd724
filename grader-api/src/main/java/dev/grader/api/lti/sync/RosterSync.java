package dev.grader.api.lti.sync;

import dev.grader.api.http.Problem;
import dev.grader.api.lti.platform.Claims;
import dev.grader.api.lti.platform.Context;
import dev.grader.api.lti.platform.LmsFailure;
import dev.grader.api.lti.platform.People;
import dev.grader.api.lti.platform.Platform;
import dev.grader.api.lti.platform.Services;
import dev.grader.api.member.Member;
import dev.grader.api.member.Members;
import dev.grader.api.member.OutsideId;
import dev.grader.api.roster.Arrivals;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Fetches a course's roster from its LMS. It removes nobody. */
@Component
final class RosterSync {
    private static final String CONTAINER = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json";

    /** @param gone the members who came from the LMS, and whom it no longer lists as active */
    record Outcome(int listed, int added, List<String> gone) {}

    /** A request waits for the LMS, so few may, or a slow one would take the threads that submissions need. */
    private final Semaphore turns = new Semaphore(4);

    private final Arrivals arrivals;
    private final Members members;
    private final Services services;

    RosterSync(Arrivals arrivals, Members members, Services services) {
        this.arrivals = arrivals;
        this.members = members;
        this.services = services;
    }

    Outcome run(Context context) {
        Map<OutsideId, Arrivals.Arrival> listed = fetch(context);
        List<Member> before = members.list(context.course(), "", Integer.MAX_VALUE);
        Set<String> present = listed.values().stream()
                .map(arrival -> arrivals.admit(context.course(), arrival))
                .collect(Collectors.toSet());
        Set<String> known = before.stream().map(Member::user).collect(Collectors.toSet());
        return new Outcome(
                listed.size(),
                (int) present.stream().filter(user -> !known.contains(user)).count(),
                before.stream()
                        .filter(member ->
                                context.platform().subject(member).isPresent() && !present.contains(member.user()))
                        .map(Member::user)
                        .toList());
    }

    /** All pages come before anything is changed. */
    private Map<OutsideId, Arrivals.Arrival> fetch(Context context) {
        String url = context.memberships();
        if (url == null) {
            throw Problem.conflict(
                    "The LMS has not offered its roster. Allow the tool to read it there, and open a link again.");
        }
        if (!turns.tryAcquire()) {
            throw Problem.tooMany("rosters are being fetched", Duration.ofSeconds(10));
        }
        Map<OutsideId, Arrivals.Arrival> listed = new LinkedHashMap<>();
        try {
            services.pages(context, Claims.ROSTER_SCOPE, url, CONTAINER, page -> {
                if (!page.path("members").isArray()) {
                    throw new LmsFailure("The LMS's answer has no list of members.", LmsFailure.NO_ANSWER);
                }
                page.path("members")
                        .valueStream()
                        .flatMap(person -> read(context.platform(), person).stream())
                        .forEach(arrival -> listed.put(arrival.subject(), arrival));
            });
            return listed;
        } catch (LmsFailure failure) {
            throw failure.asProblem();
        } finally {
            turns.release();
        }
    }

    private static Optional<Arrivals.Arrival> read(Platform platform, JsonNode person) {
        boolean active = Claims.text(person, "status").orElse("Active").equals("Active");
        return Claims.text(person, "user_id")
                .filter(subject -> active)
                .flatMap(subject -> Claims.role(person.path("roles"))
                        .map(role -> People.of(
                                platform,
                                subject,
                                role,
                                person,
                                Claims.text(person, "lis_person_sourcedid").orElse(null),
                                null)));
    }
}
