package dev.grader.api.roster;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import dev.grader.api.access.Standing;
import dev.grader.api.grade.Ledger;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Problem;
import dev.grader.api.job.Job;
import dev.grader.api.member.Members;
import dev.grader.api.member.Unlinked;
import java.util.Optional;
import java.util.UUID;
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
