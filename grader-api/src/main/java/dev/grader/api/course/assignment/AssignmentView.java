package dev.grader.api.course.assignment;

import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Times;
import dev.grader.api.ledger.Policy;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An assignment in the words of its put, with times in the course's zone, and the total of its points. */
record AssignmentView(
        String id,
        String title,
        List<String> exercises,
        BigDecimal points,
        @Nullable OffsetDateTime opens,
        @Nullable OffsetDateTime due,
        BigDecimal latePenalty,
        int lateDays,
        @Nullable Integer attempts,
        String counts,
        String scores,
        String answers) {
    private static final int MOST_LATE_DAYS = 365;

    /** With only those of its exercises that are among the visible. */
    static AssignmentView of(Assignment assignment, List<ExerciseView> visible, ZoneId zone) {
        Policy policy = assignment.policy();

        return new AssignmentView(
                assignment.id(),
                assignment.title(),
                assignment.among(visible).stream().map(ExerciseView::id).toList(),
                assignment.points(visible),
                Times.in(zone, policy.opens()),
                Times.in(zone, policy.due()),
                policy.latePenalty(),
                policy.lateDays(),
                policy.attempts(),
                policy.latest() ? "latest" : "best",
                policy.holdScores() ? "after-due" : "at-once",
                policy.showAnswers() ? "after-due" : "never");
    }

    static Policy policy(Fields fields, ZoneId zone) {
        Instant opens = Times.read(fields, "opens", zone).orElse(null);
        Instant due = Times.read(fields, "due", zone).orElse(null);
        BigDecimal penalty = fields.number("latePenalty", 0, 100, 2).orElse(BigDecimal.ZERO);
        // Unless it is said, late work counts for as long as something is left of it.
        int lateDays = fields.whole("lateDays", 0, MOST_LATE_DAYS)
                .orElseGet(() -> penalty.signum() == 0
                        ? 0
                        : Math.min(
                                BigDecimal.valueOf(100)
                                                .divide(penalty, 0, RoundingMode.CEILING)
                                                .intValue()
                                        - 1,
                                MOST_LATE_DAYS));
        var policy = new Policy(
                opens,
                due,
                penalty,
                lateDays,
                fields.whole("attempts", 1, 10_000).orElse(null),
                fields.choice("counts", "best", "latest").equals("latest"),
                fields.choice("scores", "at-once", "after-due").equals("after-due"),
                fields.choice("answers", "never", "after-due").equals("after-due"));
        if (due == null && (policy.holdScores() || policy.showAnswers() || lateDays > 0 || penalty.signum() > 0)) {
            throw ProblemException.badField(
                    "due", "is required for a late penalty, late days, or anything that waits for it");
        }
        if (due != null && opens != null && !opens.isBefore(due)) {
            throw ProblemException.badField("opens", "must be before 'due'");
        }
        return policy;
    }
}
