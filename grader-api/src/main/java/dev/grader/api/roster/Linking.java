package dev.grader.api.roster;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import dev.grader.api.access.Standing;
import dev.grader.api.grade.Ledger;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Problem;
import dev.grader.api.job.Job;
import dev.grader.api.member.Member;
import dev.grader.api.member.Members;
import dev.grader.api.member.OutsideId;
import dev.grader.api.member.Unlinked;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Says which member an outsider is. Their files are then graded by a job, and their attempts change hands at once. */
@Component
final class Linking {
    static final String JOB = "grade-linked";

    private final Ledger ledger;
    private final Members members;
    private final Merging merging;
    private final SchedulerClient scheduler;
    private final Unlinked unlinked;

    Linking(Ledger ledger, Members members, Merging merging, SchedulerClient scheduler, Unlinked unlinked) {
        this.ledger = ledger;
        this.members = members;
        this.merging = merging;
        this.scheduler = scheduler;
        this.unlinked = unlinked;
    }

    void link(Standing standing, UUID id, String member) {
        ledger.forCourse(standing.course(), () -> {
            Unlinked.Person person = waiting(standing, id.toString());
            String account = person.account();
            if (account != null && !account.equals(member)) {
                merging.merge(standing, account, member);
            }
            members.identify(standing.course(), member, person.outsideId());
            queue(person, member);
            return linkKnown(standing.course());
        });
    }

    /** Makes two members one, whether or not either waits. */
    void merge(Standing standing, String from, String into) {
        ledger.forCourse(standing.course(), () -> {
            merging.merge(standing, from, into);
            return linkKnown(standing.course());
        });
    }

    /** Lets those from an LMS wait for a link whose name or address one of these new members has too. It links nobody. */
    void suggest(String course, Set<String> added) {
        List<Member> students = members.students(course);
        Set<String> likenesses = students.stream()
                .filter(member -> added.contains(member.user()))
                .flatMap(Linking::likenesses)
                .collect(Collectors.toSet());
        for (Member member : students) {
            if (member.isFromLms()
                    && !added.contains(member.user())
                    && likenesses(member).anyMatch(likenesses::contains)) {
                var id = new OutsideId(
                        OutsideId.Kind.LTI,
                        requireNonNull(member.ids().get(OutsideId.Kind.LTI.label()))
                                .get(0));
                unlinked.add(course, id, requireNonNullElse(member.name(), ""), member.user());
            }
        }
    }

    /** The words of a name in any order, and what stands before an address's @, which is often a login. */
    private static Stream<String> likenesses(Member member) {
        Stream<String> name = Stream.ofNullable(member.name())
                .map(text -> Stream.of(text.toLowerCase(Locale.ROOT).split("[\\s,]+"))
                        .sorted()
                        .collect(Collectors.joining(" ")));
        return Stream.concat(
                name,
                Stream.concat(Stream.of(member.user()), Stream.ofNullable(member.email()))
                        .map(text -> text.toLowerCase(Locale.ROOT).replaceFirst("@.*", "")));
    }

    Unlinked.Person waiting(Standing standing, String id) {
        return Identifier.uuid(id)
                .flatMap(unlinked::find)
                .filter(person -> person.course().equals(standing.course()) && person.linkedTo() == null)
                .orElseThrow(() -> Problem.notFound("unlinked person", id));
    }

    /** Links those from zips and rosters whose ids have become known, and counts them. The caller holds a transaction. */
    int linkKnown(String course) {
        int linked = 0;
        for (Unlinked.Person person : unlinked.waiting(course, null, Integer.MAX_VALUE)) {
            Optional<String> member =
                    person.account() == null ? members.match(course, person.outsideId()) : Optional.empty();
            member.ifPresent(user -> queue(person, user));
            linked += member.isPresent() ? 1 : 0;
        }
        return linked;
    }

    private void queue(Unlinked.Person person, String member) {
        unlinked.link(person.id(), member);
        Job.queue(scheduler, JOB, person.id());
    }
}
