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

/** Defines background jobs. A job keeps its progress in the database, so any instance can resume it. */
public final class Job {
    private static final Duration RETRY_DELAY = Duration.ofSeconds(5);

    /** After this long a job goes to the back of the queue, so that long jobs cannot starve short ones. */
    private static final Duration TIME_SLICE = Duration.ofSeconds(60);

    /** The body of a job. */
    public interface Work {
        /** Works on the item with this id. Returns true when finished, or false to be queued again. */
        boolean run(String id, StopSignal stop);
    }

    /** Tells a job when to pause: at the end of its time slice, or at shutdown. */
    public static final class StopSignal {
        private final Instant end = Instant.now().plus(TIME_SLICE);
        private final SchedulerState scheduler;

        private StopSignal(SchedulerState scheduler) {
            this.scheduler = scheduler;
        }

        public boolean shouldPause() {
            return isShutdown() || Instant.now().isAfter(end);
        }

        /** During a shutdown the job's thread may have been interrupted, so its latest result must be discarded. */
        public boolean isShutdown() {
            return scheduler.isShuttingDown();
        }
    }

    private Job() {}

    /** Defines a kind of job. A job is retried after a failure, and after the death of the instance that ran it. */
    public static CustomTask<Void> define(String name, Work work) {
        return Tasks.custom(name, Void.class)
                .onFailure((failed, operations) -> {
                    String id = failed.getExecution().getId();
                    String cause = failed.getCause().map(Throwable::toString).orElse("");
                    LoggerFactory.getLogger(Job.class).warn("The job {} {} will be tried again: {}", name, id, cause);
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
