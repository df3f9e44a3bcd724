package dev.grader.api.gradebook;

import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.exercise.ExerciseView;
import dev.grader.api.grade.Cell;
import dev.grader.api.grade.Grade;
import dev.grader.api.grade.Mark;
import dev.grader.api.grade.Terms;
import dev.grader.api.http.Times;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where one student stands in one exercise.
 *
 * @param attempt the id of the one that counts
 * @param score its raw fraction
 * @param comment why the points were set by hand, if they were
 * @param closes the last moment at which an attempt counts
 * @param held whether all that tells a score is withheld from the caller
 * @param answerShown whether the student may see the model answer
 * @param liveChecks whether the student's drafts are checked as they type, and hints given
 */
record Progress(
        String exercise,
        String student,
        @Nullable BigDecimal points,
        BigDecimal maxPoints,
        @Nullable UUID attempt,
        @Nullable Double score,
        int daysLate,
        BigDecimal penalty,
        boolean overridden,
        @Nullable String comment,
        boolean excused,
        int attempts,
        @Nullable Integer attemptsLeft,
        @Nullable OffsetDateTime due,
        @Nullable OffsetDateTime closes,
        boolean held,
        boolean answerShown,
        boolean liveChecks) {
    static Progress of(ExerciseView exercise, Cell cell, Standing viewer) {
        Instant now = Instant.now();
        Terms terms = cell.terms();
        Grade grade = cell.grade();
        boolean held = terms.holdsScores(now) && !viewer.may(Permission.SEE_ANSWERS);
        // Which attempt is the best would tell something too.
        Optional<Mark> counting = Optional.ofNullable(grade.tally().counting()).filter(mark -> !held);
        int daysLate = counting.map(mark -> mark.daysLate(terms)).orElse(0);
        return new Progress(
                exercise.id(),
                cell.student(),
                held ? null : grade.points(),
                cell.maxPoints(),
                counting.map(Mark::attempt).orElse(null),
                counting.map(Mark::score).orElse(null),
                daysLate,
                terms.penalty(daysLate),
                !held && grade.overridden(),
                held ? null : cell.comment(),
                grade.excused(),
                grade.tally().used(),
                cell.attemptsLeft(),
                Times.in(terms.zone(), terms.due()),
                Times.in(terms.zone(), terms.closes()),
                held,
                terms.showsAnswers(now) && !exercise.kind().equals("interpreter"),
                !terms.guardsVerdicts(now));
    }
}
