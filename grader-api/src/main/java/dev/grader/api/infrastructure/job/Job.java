package dev.grader.api.infrastructure.job;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.SchedulerState;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.LoggerFactory;

/** Work on one thing that keeps its progress in the database, so that any instance can go on from where it stopped. */
public final class Job {
    private static final Duration RETRY_DELAY = Duration.ofSeconds(5);

    /** After this long a job goes to the back of the queue, so that long ones cannot keep short ones waiting. */
    private static final Duration TIME_SLICE = Duration.ofSeconds(60);

    /** A stretch of a job. */
    public interface Work {
        /** Works until it is done or asked to pause; gives the time at which to go on, or nothing when it is done. */
        boolean run(String id, StopSignal stop);
    }

    /** Tells a job when to stop for now. */
    public static final class StopSignal {
        private final Instant end = Instant.now().plus(TIME_SLICE);
        private final SchedulerState scheduler;

        private StopSignal(SchedulerState scheduler) {
            this.scheduler = scheduler;
        }

        public boolean shouldPause() {
            return isShutdown() || Instant.now().isAfter(end);
        }

        /** Then the job's thread may have been interrupted, and what it has just worked out is not to be trusted. */
        public boolean isShutdown() {
            return scheduler.isShuttingDown();
        }
    }

    private Job() {}

    /** After a failure, or the death of its instance, it is taken up again. */
    public static CustomTask<Void> define(String name, Work work) {
        return Tasks.custom(name, Void.class)
                .onFailure((failed, operations) -> {
                    LoggerFactory.getLogger(Job.class)
                            .warn(
                                    "The job {} {} will be tried again: {}",
                                    name,
                                    failed.getExecution().getId(),
                                    failed.getCause().map(Throwable::toString).orElse(""));
                    operations.reschedule(failed, Instant.now().plus(RETRY_DELAY));
                })
                .onDeadExecutionRevive()
                .execute((job, context) -> work.run(job.getId(), new StopSignal(context.getSchedulerState()))
                        ? new CompletionHandler.OnCompleteRemove<>()
                        : (stopped, operations) -> operations.reschedule(stopped, Instant.now()));
    }

    /** Queues a job, in the caller's transaction if there is one. */
    public static void enqueue(SchedulerClient scheduler, String name, Object id) {
        scheduler.scheduleIfNotExists(new TaskInstance<Void>(name, id.toString()), Instant.now());
    }
}
