package dev.grader.api.roster;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import dev.grader.api.batch.Marker;
import dev.grader.api.job.Job;
import dev.grader.api.member.Unlinked;
import java.time.Instant;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.support.TransactionTemplate;

/** The job that grades the files that waited for a person to be linked. */
@Configuration(proxyBeanMethods = false)
class LinkJob {
    private final Marker marker;
    private final TransactionTemplate transaction;
    private final Unlinked unlinked;

    LinkJob(Marker marker, TransactionTemplate transaction, Unlinked unlinked) {
        this.marker = marker;
        this.transaction = transaction;
        this.unlinked = unlinked;
    }

    @Bean
    CustomTask<Void> gradeLinked() {
        return Job.named(
                Linking.JOB,
                (id, pause) -> unlinked.find(UUID.fromString(id))
                        .filter(person -> !work(person, pause))
                        .map(unfinished -> Instant.now()));
    }

    /** Whether it got to the end. */
    private boolean work(Unlinked.Person person, Job.Pause pause) {
        for (var next = unlinked.nextWork(person.id()); next.isPresent(); next = unlinked.nextWork(person.id())) {
            marker.link(person, requireNonNull(person.linkedTo()), next.get());
            if (pause.isShutdown()) {
                return false;
            }
            unlinked.done(next.get());
        }
        return Boolean.TRUE.equals(transaction.execute(status -> {
            unlinked.hold(person.id());
            boolean finished = unlinked.nextWork(person.id()).isEmpty();
            if (finished) {
                unlinked.remove(person.id());
            }
            return finished;
        }));
    }
}
