package dev.grader.api.lti.sync;

import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import dev.grader.api.infrastructure.job.Job;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Drains the outbox. Each LMS has its own job, so that a slow one delays no other. A job sends one post at a time, as
 * Canvas asks.
 */
@Configuration(proxyBeanMethods = false)
class PassbackJob {
    private static final String SEND = "send-grades";

    @Bean
    RecurringTask<Void> watchOutbox(Outbox outbox, @Value("${grader.lti.outbox-interval-ms:1000}") int intervalMs) {
        return Tasks.recurring("watch-outbox", FixedDelay.ofMillis(intervalMs))
                .execute((job, context) -> outbox.platformsWithWork()
                        .forEach(platform -> Job.enqueue(context.getSchedulerClient(), SEND, platform)));
    }

    @Bean
    CustomTask<Void> sendGrades(ScoreSender sender) {
        return Job.define(SEND, (platform, stop) -> {
            boolean more = true;
            while (more && !stop.shouldPause()) {
                more = sender.sendNext(platform);
            }
            return true;
        });
    }
}
