package dev.grader.api.records.roster;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.auth.access.Role;
import dev.grader.api.course.member.ExternalId;
import dev.grader.api.course.member.Member;
import dev.grader.api.course.member.Members;
import dev.grader.api.course.member.UnmatchedPeople;
import dev.grader.api.infrastructure.crypto.Secrets;
import dev.grader.api.ledger.Ledger;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Enrols a person whom an LMS has authenticated. They are never matched to a member by name or email address. */
@Component
public final class LtiEnrolment {
    /**
     * A person as an LMS describes them. {@code ids} has their student number and similar ids, if the LMS sent any.
     */
    public record LmsPerson(
            ExternalId subject,
            Role role,
            @Nullable String name,
            @Nullable String email,
            List<ExternalId> ids) {}

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final PersonLinker linker;
    private final Members members;
    private final UnmatchedPeople unmatched;

    LtiEnrolment(JdbcClient jdbc, Ledger ledger, PersonLinker linker, Members members, UnmatchedPeople unmatched) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.linker = linker;
        this.members = members;
        this.unmatched = unmatched;
    }

    /** Finds or creates the member, gives them the role that the LMS now reports, and returns their user id. */
    public String enrolOrUpdate(String course, LmsPerson person) {
        Optional<String> known = members.owner(course, person.subject());
        String user = known.orElseGet(() -> ledger.withCourseLock(
                course, () -> members.owner(course, person.subject()).orElseGet(() -> enrol(course, person))));
        members.put(course, user, person.role(), person.name(), person.email());
        // A known member may bring new ids, since a roster sync gives fewer ids than a launch does.
        if (known.isPresent() && addNewIds(course, user, person)) {
            ledger.withCourseLock(course, () -> linker.linkKnown(course));
        }
        return user;
    }

    private String enrol(String course, LmsPerson person) {
        Set<String> owners = person.ids().stream()
                .flatMap(id -> members.owner(course, id).stream())
                .collect(Collectors.toSet());
        Optional<String> listed = owners.stream()
                .filter(owner -> owners.size() == 1)
                .flatMap(owner -> members.find(course, owner).stream())
                .filter(member -> member.role() == person.role() && !member.isFromLms())
                .map(Member::user)
                .findFirst();
        String user = listed.orElse("lti-"
                + HexFormat.of().formatHex(Secrets.digest(person.subject().value()), 0, 10));
        members.put(course, user, person.role(), null, null);
        members.addExternalId(course, user, person.subject());
        if (listed.isEmpty() && person.role() == Role.STUDENT && hasUnlaunchedStudents(course)) {
            unmatched.add(course, person.subject(), requireNonNullElse(person.name(), ""), user);
        }
        if (addNewIds(course, user, person)) {
            linker.linkKnown(course);
        }
        return user;
    }

    /**
     * Adds the person's ids that no member has yet, for kinds that this member lacks. Returns whether it added any.
     */
    private boolean addNewIds(String course, String user, LmsPerson person) {
        Set<String> kinds = members.find(course, user).orElseThrow().ids().keySet();
        List<ExternalId> newIds = person.ids().stream()
                .filter(id -> !kinds.contains(id.kind().label())
                        && members.owner(course, id).isEmpty())
                .toList();
        newIds.forEach(id -> members.addExternalId(course, user, id));
        return !newIds.isEmpty();
    }

    /** Returns whether some student has no LMS id yet, and so could be the same person as a newcomer. */
    private boolean hasUnlaunchedStudents(String course) {
        return jdbc.sql("""
                        SELECT EXISTS (SELECT FROM member m WHERE course_id = ? AND role = 'student' AND NOT EXISTS (
                            SELECT FROM outside_id WHERE (course_id, account_id, kind) = (m.course_id, m.account_id, 'lti')))""").param(course).query(Boolean.class).single();
    }
}
