package dev.grader.api.attempt;

import dev.grader.api.exercise.ExerciseVersion;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.exercise.Guards;
import dev.grader.api.grading.Engine;
import dev.grader.core.Report;
import org.springframework.stereotype.Component;

/** Makes what is stored of a report, for a first grading and a later one alike. */
@Component
public final class Results {
    private final Engine engine;
    private final Exercises exercises;
    private final Guards guards;

    Results(Engine engine, Exercises exercises, Guards guards) {
        this.engine = engine;
        this.exercises = exercises;
        this.guards = guards;
    }

    public Result of(String course, String student, ExerciseVersion gradedBy, Report report) {
        String own = guards.confined(course, student, gradedBy, report);
        String full = report.inFull().toJson();
        return new Result(
                engine.fingerprint(exercises.load(gradedBy).semantics()),
                engine.version(),
                report.verdict().label(),
                report.score(),
                own,
                full.equals(own) ? null : full);
    }
}
