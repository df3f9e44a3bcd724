package dev.grader.api.lti.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.access.FirstAdministrator;
import dev.grader.api.access.Role;
import dev.grader.api.access.TokenKind;
import dev.grader.api.access.Tokens;
import dev.grader.api.course.Courses;
import dev.grader.api.database.Columns;
import dev.grader.api.grade.Ledger;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Problem;
import dev.grader.api.http.Secrets;
import dev.grader.api.http.Texts;
import dev.grader.api.lti.platform.Claims;
import dev.grader.api.lti.platform.Context;
import dev.grader.api.lti.platform.Contexts;
import dev.grader.api.lti.sync.Links;
import dev.grader.api.lti.sync.Target;
import dev.grader.api.roster.Arrivals;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.util.UriUtils;

/** Lets a verified launch in: it finds or makes the course and the member, and starts a session for that course alone. */
@Component
final class Admission {
    private static final Duration SESSION = Duration.ofHours(12);

    private final Arrivals arrivals;
    private final Contexts contexts;
    private final Copies copies;
    private final Courses courses;
    private final DeepLinks deepLinks;
    private final Ledger ledger;
    private final Links links;
    private final Tokens tokens;

    Admission(
            Arrivals arrivals,
            Contexts contexts,
            Copies copies,
            Courses courses,
            DeepLinks deepLinks,
            Ledger ledger,
            Links links,
            Tokens tokens) {
        this.arrivals = arrivals;
        this.contexts = contexts;
        this.copies = copies;
        this.courses = courses;
        this.deepLinks = deepLinks;
        this.ledger = ledger;
        this.links = links;
        this.tokens = tokens;
    }

    /** What the page needs: the session's secret, and where to go. */
    Map<String, Object> admit(Launch launch) {
        Arrivals.Arrival person = launch.person();
        boolean instructor = person.role() == Role.INSTRUCTOR;
        if (launch.isDeepLinking() && !instructor) {
            throw Problem.forbidden("Only an instructor may choose what to link to.");
        }
        Context context = context(launch).orElseGet(() -> makeCourse(launch, instructor));
        contexts.note(
                context,
                Claims.text(launch.claims().path(Claims.ROSTER), "context_memberships_url")
                        .orElse(null),
                Claims.text(launch.claims().path(Claims.GRADES), "lineitems").orElse(null));
        String user = arrivals.admit(context.course(), person);
        String path = "/courses/" + context.course()
                + (launch.isDeepLinking()
                        ? "/choose/" + deepLinks.begin(context, user, launch)
                        : follow(launch, context, person, user));
        Tokens.Issued session = tokens.issue(
                TokenKind.SESSION, user, context.course(), null, Columns.now().plus(SESSION), user);
        return Map.of("step", "app", "token", session.token(), "path", path);
    }

    private Optional<Context> context(Launch launch) {
        return contexts.of(launch.platform(), launch.deployment(), launch.contextId());
    }

    private Context makeCourse(Launch launch, boolean instructor) {
        if (!instructor) {
            throw Problem.forbidden("This course is not set up yet. An instructor must open one of its links first.");
        }
        String label = launch.text("context", "label")
                .orElse("")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        byte[] digest =
                Secrets.digest(String.join("\n", launch.platform().name(), launch.deployment(), launch.contextId()));
        String id = (label.isEmpty() ? "course" : label.substring(0, Math.min(label.length(), 24))) + "-"
                + HexFormat.of().formatHex(digest, 0, 6);
        String title = Texts.shortened(launch.text("context", "title").orElse(id), 199);
        return ledger.forCourse(
                id,
                () -> context(launch).orElseGet(() -> {
                    if (!courses.put(new Courses.Course(id, title, false, "UTC"), FirstAdministrator.USER)) {
                        throw Problem.conflict("There is a course " + id + " already, which is not this LMS's.");
                    }
                    contexts.add(id, launch.platform(), launch.deployment(), launch.contextId());
                    return context(launch).orElseThrow();
                }));
    }

    /** Notes the link and its column, and gives its page within the course. A link to nothing opens the course. */
    private String follow(Launch launch, Context context, Arrivals.Arrival person, String user) {
        Optional<Target> named = launch.text("custom", "exercise")
                .map(id -> new Target(false, id))
                .or(() -> launch.text("custom", "assignment").map(id -> new Target(true, id)));
        if (named.isEmpty()) {
            return "";
        }
        Target target = named.get();
        if (person.role() == Role.INSTRUCTOR
                && links.key(context.course(), target).isEmpty()) {
            launch.text("custom", "origin")
                    .flatMap(Identifier::uuid)
                    .flatMap(contexts::withCopyKey)
                    .ifPresent(origin -> copies.copy(origin, context, person.subject(), user));
        }
        Optional<Long> found = links.key(context.course(), target);
        if (found.isEmpty() && person.role() == Role.INSTRUCTOR) {
            return "?missing=" + UriUtils.encode(target.kind() + " " + Texts.shortened(target.id(), 128), UTF_8);
        }
        long key = found.orElseThrow(() -> new Problem(
                HttpStatus.NOT_FOUND,
                "This link is to " + Problem.quote(target.id())
                        + ", which this course does not have. An instructor must open the link first."));
        links.note(
                context.course(),
                launch.linkId(),
                Texts.shortened(launch.text("resource_link", "title").orElse(target.id()), 200),
                target,
                key,
                Claims.text(launch.claims().path(Claims.GRADES), "lineitem").orElse(null));
        return (target.assignment() ? "/assignments/" : "/exercises/") + target.id();
    }
}
