package dev.grader.api.roster;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.access.Role;
import dev.grader.api.grade.Ledger;
import dev.grader.api.http.Secrets;
import dev.grader.api.member.Member;
import dev.grader.api.member.Members;
import dev.grader.api.member.OutsideId;
import dev.grader.api.member.Unlinked;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Enrols someone whom an LMS vouches for. They are never taken for a member because of a name or an address. */
@Component
public final class Arrivals {
    /** A person as an LMS describes them. {@code ids} has the student number and the like, as far as it gives them. */
    public record Arrival(
            OutsideId subject,
            Role role,
            @Nullable String name,
            @Nullable String email,
            List<OutsideId> ids) {}

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Linking linking;
    private final Members members;
    private final Unlinked unlinked;

    Arrivals(JdbcClient jdbc, Ledger ledger, Linking linking, Members members, Unlinked unlinked) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.linking = linking;
        this.members = members;
        this.unlinked = unlinked;
    }

    /** Gives the member who they are, with the role that the LMS now gives them. */
    public String admit(String course, Arrival arrival) {
        Optional<String> known = members.owner(course, arrival.subject());
        String user = known.orElseGet(() -> ledger.forCourse(
                course, () -> members.owner(course, arrival.subject()).orElseGet(() -> enrol(course, arrival))));
        members.put(course, user, arrival.role(), arrival.name(), arrival.email());
        // A roster sync gives fewer ids than a launch does.
        if (known.isPresent() && identify(course, user, arrival)) {
            ledger.forCourse(course, () -> linking.linkKnown(course));
        }
        return user;
    }

    private String enrol(String course, Arrival arrival) {
        Set<String> owners = arrival.ids().stream()
                .flatMap(id -> members.owner(course, id).stream())
                .collect(Collectors.toSet());
        Optional<String> listed = owners.stream()
                .filter(owner -> owners.size() == 1)
                .flatMap(owner -> members.find(course, owner).stream())
                .filter(member -> member.role() == arrival.role() && !member.isFromLms())
                .map(Member::user)
                .findFirst();
        String user = listed.orElse("lti-"
                + HexFormat.of().formatHex(Secrets.digest(arrival.subject().value()), 0, 10));
        members.put(course, user, arrival.role(), null, null);
        members.identify(course, user, arrival.subject());
        if (listed.isEmpty() && arrival.role() == Role.STUDENT && hasUnlaunchedStudents(course)) {
            unlinked.add(course, arrival.subject(), requireNonNullElse(arrival.name(), ""), user);
        }
        if (identify(course, user, arrival)) {
            linking.linkKnown(course);
        }
        return user;
    }

    /** Gives them those of their ids that nobody has, of kinds that they have none of; and says whether there were any. */
    private boolean identify(String course, String user, Arrival arrival) {
        Set<String> kinds = members.find(course, user).orElseThrow().ids().keySet();
        List<OutsideId> fresh = arrival.ids().stream()
                .filter(id -> !kinds.contains(id.kind().label())
                        && members.owner(course, id).isEmpty())
                .toList();
        fresh.forEach(id -> members.identify(course, user, id));
        return !fresh.isEmpty();
    }

    /** Whether there is anyone whom a newcomer could be. */
    private boolean hasUnlaunchedStudents(String course) {
        return jdbc.sql("""
                        SELECT EXISTS (SELECT FROM member m WHERE course_id = ? AND role = 'student' AND NOT EXISTS (
                            SELECT FROM outside_id WHERE (course_id, account_id, kind) = (m.course_id, m.account_id, 'lti')))""").param(course).query(Boolean.class).single();
    }
}
