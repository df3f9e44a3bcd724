package dev.grader.api.course.assignment;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.grader.api.infrastructure.body.InRange;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.LowercaseEnum;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Times;
import dev.grader.api.ledger.Policy;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.hibernate.validator.constraints.UniqueElements;
import org.jspecify.annotations.Nullable;

/** The body of a PUT of an assignment. Times without an offset are in the course's time zone. */
@JsonIgnoreProperties({"etag", "warnings", "impact"})
record AssignmentRequest(
        @Nullable @Text String title,
        @NotNull @UniqueElements List<@Text(max = 128) String> exercises,
        @Nullable @Text String opens,
        @Nullable @Text String due,
        @Nullable @InRange(max = 100, decimals = 2) BigDecimal latePenalty,
        @Nullable @InRange(max = MAX_LATE_DAYS) Integer lateDays,
        @Nullable @InRange(min = 1, max = 10_000) Integer attempts,
        @Nullable Counts counts,
        @Nullable Scores scores,
        @Nullable Answers answers) {
    private static final int MAX_LATE_DAYS = 365;

    /** Which of a student's attempts counts. */
    enum Counts implements LowercaseEnum {
        BEST,
        LATEST
    }

    /** When students see their scores. */
    enum Scores implements LowercaseEnum {
        AT_ONCE,
        AFTER_DUE
    }

    /** When students see the model answers. */
    enum Answers implements LowercaseEnum {
        NEVER,
        AFTER_DUE
    }

    /** Fills in the defaults, and checks the fields against each other. */
    Policy toPolicy(ZoneId zone) {
        Instant opensAt = Times.parse("opens", opens, zone);
        Instant dueAt = Times.parseDeadline("due", due, zone);
        BigDecimal penalty = requireNonNullElse(latePenalty, BigDecimal.ZERO);
        int days = requireNonNullElse(lateDays, defaultLateDays(penalty));
        boolean holdScores = scores == Scores.AFTER_DUE;
        boolean showAnswers = answers == Answers.AFTER_DUE;
        if (dueAt == null && (holdScores || showAnswers || days > 0 || penalty.signum() > 0)) {
            throw ProblemException.badField(
                    "due", "is required for a late penalty, late days, or anything that waits for it");
        }
        if (dueAt != null && opensAt != null && !opensAt.isBefore(dueAt)) {
            throw ProblemException.badField("opens", "must be before 'due'");
        }
        return new Policy(
                opensAt, dueAt, penalty, days, attempts, counts == Counts.LATEST, holdScores, showAnswers, false);
    }

    /** By default, late work counts for as long as the penalty leaves some points: 3 days at 25% a day. */
    private static int defaultLateDays(BigDecimal penalty) {
        if (penalty.signum() == 0) {
            return 0;
        }
        int daysToZero =
                BigDecimal.valueOf(100).divide(penalty, 0, RoundingMode.CEILING).intValue();
        return Math.min(daysToZero - 1, MAX_LATE_DAYS);
    }
}
