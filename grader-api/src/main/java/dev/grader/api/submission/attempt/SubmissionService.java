package dev.grader.api.submission.attempt;

import static java.util.Objects.requireNonNull;

import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.course.exercise.Tasks;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.IdempotencyKey;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.ledger.EffectivePolicy;
import dev.grader.api.ledger.GradeState;
import dev.grader.api.ledger.GradeStates;
import dev.grader.api.ledger.Ledger;
import dev.grader.core.Exercise;
import dev.grader.core.Report;
import dev.grader.core.Task;
import io.micrometer.core.instrument.MeterRegistry;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Grades and stores submissions, once per idempotency key. It holds no database connection while it grades. */
@Component
public final class SubmissionService {
    /** A larger submission gets its own transaction, so that it does not delay a group commit. */
    private static final int MAX_GROUPED_BYTES = 64 * 1024;

    /** The stored attempt, the policy for its student, and whether an earlier request had stored it already. */
    record SubmitResult(Attempt attempt, EffectivePolicy effectivePolicy, boolean replayed) {}

    /**
     * The checks to make under the student's lock before an attempt is stored.
     *
     * @param limited check that the student has an attempt left
     * @param current check that the exercise version is still current and open to students
     */
    record Conditions(boolean limited, boolean current) {}

    /** Thrown if the exercise has a newer version or is no longer open. Nothing was stored. */
    static final class StaleVersionException extends RuntimeException {}

    private record PendingWrite(Attempts.NewAttempt newAttempt, BigDecimal maxPoints, Conditions conditions) {}

    private final GroupCommit<PendingWrite, SubmitResult> groups = new GroupCommit<>(this::storeAll);

    private final Attempts attempts;
    private final GradeStates gradeStates;
    private final GradingService grading;
    private final Exercises exercises;

    private final Ledger ledger;
    private final MeterRegistry meters;
    private final StoredResultFactory results;
    private final Tasks tasks;

    SubmissionService(
            Attempts attempts,
            GradeStates gradeStates,
            GradingService grading,
            Exercises exercises,
            Ledger ledger,
            MeterRegistry meters,
            StoredResultFactory results,
            Tasks tasks) {
        this.attempts = attempts;
        this.gradeStates = gradeStates;
        this.grading = grading;
        this.exercises = exercises;
        this.ledger = ledger;
        this.meters = meters;
        this.results = results;
        this.tasks = tasks;
    }

    SubmitResult accept(ReceivedSubmission received, Conditions conditions) {
        Exercise exercise = exercises.load(received.exercise());
        // Running a program takes seconds, so look for a retry or a refusal first. Other kinds are quicker to just
        // grade.
        if (exercise.runsPrograms()) {
            GradeState state = gradeStates.of(received.exercise().key(), received.student());
            var outcome = replayOrRefusal(received, attempts.withKeyOf(received), state, conditions);
            if (outcome.isPresent()) {
                return outcome.get().get();
            }
        }
        Task task = tasks.of(received.exercise(), received.student());
        return store(received, received.exercise(), grading.grade(exercise, task, received.submission()), conditions);
    }

    /**
     * Stores a submission that is already graded, ignoring the attempt limit, and returns the attempt's id. If the key
     * has an attempt, that is returned even if the bytes differ, since a resumed job may choose another of the
     * student's files.
     */
    public UUID storeGraded(ReceivedSubmission received, ExerciseVersion gradedBy, Report report) {
        return attempts.withKeyOf(received)
                .orElseGet(() -> store(received, gradedBy, report, new Conditions(false, false))
                        .attempt())
                .id();
    }

    private SubmitResult store(
            ReceivedSubmission received, ExerciseVersion gradedBy, Report report, Conditions conditions) {
        Exercise exercise = exercises.load(gradedBy);
        StoredResult result = results.of(received.course(), received.student(), gradedBy, report);
        var write = new PendingWrite(
                new Attempts.NewAttempt(UUID.randomUUID(), received, gradedBy, result),
                new BigDecimal(exercise.points().toPlainString()),
                conditions);
        SubmitResult submitted = received.submission().length > MAX_GROUPED_BYTES
                ? storeAll(List.of(write)).get(0).get()
                : groups.store(received.course(), received.student(), write);
        if (!submitted.replayed()) {
            meters.counter("grader.attempts", "verdict", result.verdict()).increment();
        }
        return submitted;
    }

    /** Stores a group in one transaction. Its submissions are from one course and from different students. */
    private List<Supplier<SubmitResult>> storeAll(List<PendingWrite> group) {
        List<ReceivedSubmission> all =
                group.stream().map(write -> write.newAttempt().received()).toList();
        List<String> students = all.stream().map(ReceivedSubmission::student).toList();
        return ledger.withStudentLocks(all.get(0).course(), students, () -> storeLocked(group, all));
    }

    private List<Supplier<SubmitResult>> storeLocked(List<PendingWrite> group, List<ReceivedSubmission> all) {
        Map<String, GradeState> states = gradeStates.of(all.stream()
                .collect(Collectors.toMap(
                        ReceivedSubmission::student,
                        received -> received.exercise().key())));
        Map<String, Attempt> earlier = attempts.withKeysOf(all);
        List<Attempts.NewAttempt> newAttempts = new ArrayList<>();
        List<Ledger.NewAttemptScore> scores = new ArrayList<>();
        List<Supplier<SubmitResult>> outcomes = new ArrayList<>();
        for (PendingWrite write : group) {
            ReceivedSubmission received = write.newAttempt().received();
            GradeState state = requireNonNull(states.get(received.student()));
            Optional<Attempt> first = Optional.ofNullable(earlier.get(received.student()));
            outcomes.add(replayOrRefusal(received, first, state, write.conditions())
                    .orElseGet(() -> {
                        Attempt attempt = write.newAttempt().toAttempt(write.maxPoints());
                        newAttempts.add(write.newAttempt());
                        scores.add(new Ledger.NewAttemptScore(state, attempt.attemptScore(), received.submittedBy()));
                        return () -> new SubmitResult(attempt, state.effectivePolicy(), false);
                    }));
        }
        attempts.add(newAttempts);
        ledger.add(scores);
        return outcomes;
    }

    /** Returns the outcome for a retry or a refused submission, or empty if a new attempt may be stored. */
    private Optional<Supplier<SubmitResult>> replayOrRefusal(
            ReceivedSubmission received, Optional<Attempt> first, GradeState state, Conditions conditions) {
        if (conditions.current()
                && !(state.version() == received.exercise().number()
                        && state.released()
                        && state.effectivePolicy().policy().isOpen(Instant.now()))) {
            return Optional.of(() -> {
                throw new StaleVersionException();
            });
        }
        if (first.isPresent()) {
            return Optional.of(() -> {
                if (!Arrays.equals(attempts.submission(first.get()), received.submission())) {
                    throw IdempotencyKey.reused(
                            "submission", "attempt " + first.get().id());
                }
                return new SubmitResult(first.get(), state.effectivePolicy(), true);
            });
        }
        if (conditions.limited() && Objects.equals(state.attemptsLeft(), 0)) {
            return Optional.of(() -> {
                throw ProblemException.conflict("No attempt is left at this exercise: the limit is "
                        + state.effectivePolicy().attempts() + ". This submission was not stored.");
            });
        }
        return Optional.empty();
    }
}
