package dev.grader.api.records.roster;

import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import dev.grader.api.course.member.UnmatchedPeople;
import dev.grader.api.infrastructure.job.Job;
import dev.grader.api.submission.batch.BatchStudentGrader;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.support.TransactionTemplate;

/** The job that grades a person's waiting files once they are linked to a member. */
@Configuration(proxyBeanMethods = false)
record LinkJob(BatchStudentGrader studentGrader, TransactionTemplate transaction, UnmatchedPeople unmatched) {

    @Bean
    CustomTask<Void> gradeLinked() {
        return Job.define(
                PersonLinker.JOB,
                (id, stop) -> unmatched
                        .find(UUID.fromString(id))
                        .map(person -> work(person, stop))
                        .orElse(true));
    }

    /** Grades the person's files. Returns true when all are done. */
    private boolean work(UnmatchedPeople.Person person, Job.StopSignal stop) {
        for (var next = unmatched.nextFile(person.id()); next.isPresent(); next = unmatched.nextFile(person.id())) {
            studentGrader.gradeLinkedFile(person, next.get(), stop);
            if (stop.isShutdown()) {
                return false;
            }
            unmatched.removeFile(next.get());
        }
        return Boolean.TRUE.equals(transaction.execute(status -> {
            unmatched.lock(person.id());
            boolean finished = unmatched.nextFile(person.id()).isEmpty();
            if (finished) {
                unmatched.remove(person.id());
            }
            return finished;
        }));
    }
}
