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

/** Grades and stores what is handed in, once for each idempotency key. It holds no connection while it grades. */
@Component
public final class SubmissionService {
    /** A larger submission has a transaction of its own, so that it keeps no other waiting. */
    private static final int MAX_GROUPED_BYTES = 64 * 1024;

    /** The stored attempt, its student's terms, and whether an earlier request stored it. */
    record SubmitResult(Attempt attempt, EffectivePolicy effectivePolicy, boolean replayed) {}

    /**
     * What must hold for an attempt to be stored.
     *
     * @param limited that the student has one left
     * @param current that its version is still the one in force, and open to students
     */
    record Conditions(boolean limited, boolean current) {}

    /** The exercise is not as the caller took it to be, and nothing was stored. */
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

    SubmitResult accept(ReceivedSubmission handed, Conditions conditions) {
        Exercise exercise = exercises.load(handed.exercise());
        // Running a program takes seconds, so a retry or a refusal is seen to first. Anything else is quicker to grade.
        Optional<Supplier<SubmitResult>> settled = exercise.runsPrograms()
                ? replayOrRefusal(
                        handed,
                        attempts.withKeyOf(handed),
                        gradeStates.of(handed.exercise().key(), handed.student()),
                        conditions)
                : Optional.empty();
        return settled.map(Supplier::get)
                .orElseGet(() -> store(
                        handed,
                        handed.exercise(),
                        grading.grade(exercise, tasks.of(handed.exercise(), handed.student()), handed.submission()),
                        conditions));
    }

    /**
     * Stores what this version has graded already, whatever the limit, and gives the attempt's id. A key that has an
     * attempt keeps it even if the bytes differ, as a job that is taken up again may choose another of a student's files.
     */
    public UUID storeGraded(ReceivedSubmission handed, ExerciseVersion gradedBy, Report report) {
        return attempts.withKeyOf(handed)
                .orElseGet(() -> store(handed, gradedBy, report, new Conditions(false, false))
                        .attempt())
                .id();
    }

    private SubmitResult store(
            ReceivedSubmission handed, ExerciseVersion gradedBy, Report report, Conditions conditions) {
        Exercise exercise = exercises.load(gradedBy);
        StoredResult result = results.of(handed.course(), handed.student(), gradedBy, report);
        var ready = new PendingWrite(
                new Attempts.NewAttempt(UUID.randomUUID(), handed, gradedBy, result),
                new BigDecimal(exercise.points().toPlainString()),
                conditions);
        SubmitResult receipt = handed.submission().length > MAX_GROUPED_BYTES
                ? storeAll(List.of(ready)).get(0).get()
                : groups.store(handed.course(), handed.student(), ready);
        if (!receipt.replayed()) {
            meters.counter("grader.attempts", "verdict", result.verdict()).increment();
        }
        return receipt;
    }

    /** They are of one course, and of different students. */
    private List<Supplier<SubmitResult>> storeAll(List<PendingWrite> group) {
        List<ReceivedSubmission> all =
                group.stream().map(ready -> ready.newAttempt().received()).toList();
        return ledger.withStudentLocks(
                all.get(0).course(),
                all.stream().map(ReceivedSubmission::student).toList(),
                () -> {
                    Map<String, GradeState> own = gradeStates.of(all.stream()
                            .collect(Collectors.toMap(
                                    ReceivedSubmission::student,
                                    handed -> handed.exercise().key())));
                    Map<String, Attempt> earlier = attempts.withKeysOf(all);
                    List<Attempts.NewAttempt> fresh = new ArrayList<>();
                    List<Ledger.NewAttemptScore> additions = new ArrayList<>();
                    List<Supplier<SubmitResult>> receipts = new ArrayList<>();
                    for (PendingWrite ready : group) {
                        ReceivedSubmission handed = ready.newAttempt().received();
                        GradeState state = requireNonNull(own.get(handed.student()));
                        receipts.add(replayOrRefusal(
                                        handed,
                                        Optional.ofNullable(earlier.get(handed.student())),
                                        state,
                                        ready.conditions())
                                .orElseGet(() -> {
                                    Attempt attempt = ready.newAttempt().toAttempt(ready.maxPoints());
                                    fresh.add(ready.newAttempt());
                                    additions.add(new Ledger.NewAttemptScore(
                                            state, attempt.attemptScore(), handed.submittedBy()));
                                    return () -> new SubmitResult(attempt, state.effectivePolicy(), false);
                                }));
                    }
                    attempts.add(fresh);
                    ledger.add(additions);
                    return receipts;
                });
    }

    /** The answer to a retry, or a refusal; or nothing, if a new attempt may be stored. */
    private Optional<Supplier<SubmitResult>> replayOrRefusal(
            ReceivedSubmission handed, Optional<Attempt> first, GradeState state, Conditions conditions) {
        if (conditions.current()
                && !(state.version() == handed.exercise().number()
                        && state.released()
                        && state.effectivePolicy().policy().isOpen(Instant.now()))) {
            return Optional.of(() -> {
                throw new StaleVersionException();
            });
        }
        if (first.isPresent()) {
            return Optional.of(() -> {
                if (!Arrays.equals(attempts.submission(first.get()), handed.submission())) {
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
