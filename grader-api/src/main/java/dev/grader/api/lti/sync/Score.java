package dev.grader.api.lti.sync;

import dev.grader.api.grade.Cell;
import dev.grader.api.grade.Mark;
import dev.grader.api.grade.Points;
import dev.grader.api.grade.Terms;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One student's grade for one link.
 *
 * @param points null if they have none, or are excused
 * @param submittedAt when the latest attempt that counts came
 * @param heldUntil until when it must not be shown, and so not sent
 */
record Score(
        @Nullable BigDecimal points,
        BigDecimal most,
        @Nullable Instant submittedAt,
        @Nullable Instant heldUntil,
        boolean excused) {
    /** Java's own format drops a fraction that is zero, and the specification requires one. */
    private static final DateTimeFormatter TIMESTAMP = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** An assignment's maximum leaves out what is hidden from its students. */
    static Score of(List<Cell> cells, Instant now) {
        return new Score(
                cells.stream()
                        .flatMap(cell -> Stream.ofNullable(cell.grade().points()))
                        .reduce(BigDecimal::add)
                        .map(Points::rounded)
                        .orElse(null),
                Points.rounded(cells.stream()
                        .filter(cell -> cells.size() == 1
                                || cell.released()
                                || cell.grade().points() != null)
                        .map(Cell::maxPoints)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)),
                cells.stream()
                        .flatMap(cell -> Stream.ofNullable(cell.grade().tally().counting())
                                .map(mark -> time(mark, cell.terms())))
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                cells.stream()
                        .map(Cell::terms)
                        .filter(terms -> terms.holdsScores(now))
                        .flatMap(terms -> Stream.ofNullable(terms.due()))
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                cells.stream().anyMatch(cell -> cell.grade().excused()));
    }

    /** A file from a zip has the time of the upload, which the LMS would take for late. */
    private static Instant time(Mark mark, Terms terms) {
        Instant due = terms.due();
        return due != null && mark.daysLate(terms) == 0 && mark.at().isAfter(due) ? due : mark.at();
    }

    /** What tells it from another, for the record of what the LMS has. */
    String summary() {
        return points == null ? "no grade" : points.toPlainString() + " of " + most.toPlainString();
    }

    /** As AGS has it. Without points it clears the grade. */
    Map<String, Object> message(String subject, Instant stamp, boolean newSubmission) {
        Map<String, Object> message = new LinkedHashMap<>(Map.of(
                "userId",
                subject,
                "timestamp",
                TIMESTAMP.format(stamp),
                "activityProgress",
                points == null ? "Initialized" : "Completed",
                "gradingProgress",
                points == null ? "NotReady" : "FullyGraded",
                "scoreMaximum",
                most));
        // Canvas counts each post as an attempt unless told otherwise, and dates it by the post.
        Map<String, Object> canvas = new HashMap<>(Map.of("new_submission", newSubmission));
        if (points != null) {
            message.put("scoreGiven", points);
            if (submittedAt != null) {
                message.put("submission", Map.of("submittedAt", TIMESTAMP.format(submittedAt)));
                canvas.put("submitted_at", TIMESTAMP.format(submittedAt));
            }
        }
        message.put("https://canvas.instructure.com/lti/submission", canvas);
        return message;
    }
}
