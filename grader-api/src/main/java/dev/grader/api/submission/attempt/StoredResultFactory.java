package dev.grader.api.submission.attempt;

import dev.grader.api.course.exercise.AttemptLimitGuard;
import dev.grader.api.course.exercise.ExerciseVersion;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.core.Report;
import org.springframework.stereotype.Component;

/** Converts a report to the form in which it is stored, both for new attempts and for regrades. */
@Component
public final class StoredResultFactory {
    private final GradingService grading;
    private final Exercises exercises;
    private final AttemptLimitGuard limitGuard;

    StoredResultFactory(GradingService grading, Exercises exercises, AttemptLimitGuard limitGuard) {
        this.grading = grading;
        this.exercises = exercises;
        this.limitGuard = limitGuard;
    }

    public StoredResult of(String course, String student, ExerciseVersion gradedBy, Report report) {
        String own = limitGuard.redactedReport(course, student, gradedBy, report);
        String full = report.inFull().toJson();
        return new StoredResult(
                grading.fingerprint(exercises.load(gradedBy).semantics()),
                grading.version(),
                report.verdict().label(),
                report.score(),
                own,
                full.equals(own) ? null : full);
    }
}
