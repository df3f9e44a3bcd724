package dev.grader.api.attempt;

import dev.grader.api.exercise.Exercises;
import dev.grader.api.exercise.Tasks;
import dev.grader.api.grade.Cell;
import dev.grader.api.grade.Cells;
import dev.grader.api.grade.Ledger;
import dev.grader.api.grade.Mark;
import dev.grader.api.grade.Terms;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.IdempotencyKey;
import dev.grader.api.http.Problem;
import dev.grader.core.Exercise;
import dev.grader.core.Report;
import io.micrometer.core.instrument.MeterRegistry;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;

/** Grades and stores what is handed in, once for each idempotency key. It holds no connection while it grades. */
@Component
public final class Intake {
    /** The stored attempt, its student's terms, and whether an earlier request stored it. */
    record Receipt(Attempt attempt, Terms terms, boolean replayed) {}

    private final Attempts attempts;
    private final Cells cells;
    private final Engine engine;
    private final Exercises exercises;
    private final Ledger ledger;
    private final MeterRegistry meters;
    private final Tasks tasks;

    Intake(
            Attempts attempts,
            Cells cells,
            Engine engine,
            Exercises exercises,
            Ledger ledger,
            MeterRegistry meters,
            Tasks tasks) {
        this.attempts = attempts;
        this.cells = cells;
        this.engine = engine;
        this.exercises = exercises;
        this.ledger = ledger;
        this.meters = meters;
        this.tasks = tasks;
    }

    /** @param limited whether the assignment's limit on attempts holds for this student */
    Receipt accept(Submission handed, boolean limited) {
        Exercise exercise = exercises.load(handed.exercise());
        // Running a program takes seconds, so a retry or a refusal is seen to first. Anything else is quicker to grade.
        Optional<Receipt> replayed = exercise.runsPrograms() ? admit(handed, cell(handed), limited) : Optional.empty();
        return replayed.orElseGet(() -> store(
                handed,
                exercise,
                engine.grade(exercise, tasks.of(handed.exercise(), handed.student()), handed.submission()),
                limited));
    }

    /** Stores what has been graded already, whatever the limit, once for each key; and gives the attempt's id. */
    public UUID keep(Submission handed, Report report) {
        return attempts.withKeyOf(handed)
                .orElseGet(() -> store(handed, exercises.load(handed.exercise()), report, false)
                        .attempt())
                .id();
    }

    private Receipt store(Submission handed, Exercise exercise, Report report, boolean limited) {
        Result result = Result.of(report, exercise, engine);
        Receipt receipt = ledger.forStudent(handed.course(), handed.student(), () -> {
            Cell cell = cell(handed);
            return admit(handed, cell, limited).orElseGet(() -> {
                var mark = new Mark(
                        UUID.randomUUID(), handed.at(), handed.markedLate(), result.isReadable(), result.score());
                attempts.add(mark.attempt(), handed, result);
                ledger.add(cell, mark, handed.submittedBy());
                var attempt = new Attempt(
                        handed.course(),
                        handed.exercise(),
                        handed.student(),
                        handed.submittedBy(),
                        mark,
                        result.rulesFingerprint(),
                        new BigDecimal(exercise.points().toPlainString()),
                        result.report());
                return new Receipt(attempt, cell.terms(), false);
            });
        });
        if (!receipt.replayed()) {
            meters.counter("grader.attempts", "verdict", result.verdict()).increment();
        }
        return receipt;
    }

    /** The attempt that an earlier request with this key stored; or nothing, if a new one may be stored. */
    private Optional<Receipt> admit(Submission handed, Cell cell, boolean limited) {
        Optional<Attempt> first = attempts.withKeyOf(handed);
        if (first.isPresent() && !Arrays.equals(attempts.submission(first.get()), handed.submission())) {
            throw IdempotencyKey.reused("submission", "attempt " + first.get().id());
        }
        if (first.isEmpty() && limited && Objects.equals(cell.attemptsLeft(), 0)) {
            throw Problem.conflict("No attempt is left at this exercise: the limit is "
                    + cell.terms().attempts() + ". This submission was not stored.");
        }
        return first.map(attempt -> new Receipt(attempt, cell.terms(), true));
    }

    private Cell cell(Submission handed) {
        return cells.of(handed.exercise().key(), handed.student());
    }
}
