package dev.grader.api.auth.signin;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import dev.grader.api.auth.access.Tokens;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class SessionCleanupJob {
    @Bean
    RecurringTask<Void> sweepSessions(Tokens tokens) {
        return Tasks.recurring("sweep-sessions", FixedDelay.ofHours(1))
                .execute((job, context) -> tokens.deleteExpiredSessions());
    }
}
