package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.bench.students.Bug;
import dev.grader.bench.students.SimulatedStudent;
import dev.grader.core.Exercise;
import dev.grader.core.Report;
import dev.grader.core.Task;
import dev.grader.core.Verdict;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Grades each buggy interpreter on its bundled exercise: is it caught, and is the first suspect the right rule? */
public final class DiagnosisBenchmark {
    private final Path folder;
    private final Map<String, Task> tasks = new HashMap<>();

    /** The report for an interpreter with one bug. */
    record Result(Bug bug, Report report) {
        boolean isCaught() {
            return report.verdict() != Verdict.VALID;
        }

        boolean isNamed() {
            return report.suspects().stream()
                    .limit(1)
                    .anyMatch(suspect -> suspect.rule()
                            .map(bug.rules()::contains)
                            .orElse(bug.rules().isEmpty()));
        }
    }

    DiagnosisBenchmark(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) {
        DiagnosisBenchmark diagnosis =
                new DiagnosisBenchmark(Path.of(args.length > 0 ? args[0] : "exercises/interpreters"));
        List<Result> results = diagnosis.results();
        for (Result result : results) {
            String status = result.isNamed() ? "named" : result.isCaught() ? "other" : "LOST";
            String bug = result.bug().name().toLowerCase(Locale.ROOT);
            Report report = result.report();
            Object suspect =
                    report.suspects().isEmpty() ? "" : report.suspects().get(0);
            System.out.printf("%-5s %-33s %.2f  %s%n", status, bug, report.score(), suspect);
        }
        System.out.printf(
                "%d bugs, %d caught, first suspect right for %d%n",
                results.size(),
                results.stream().filter(Result::isCaught).count(),
                results.stream().filter(Result::isNamed).count());
    }

    List<Result> results() {
        return Stream.of(Bug.values())
                .map(bug -> new Result(bug, grade(bug.system(), Set.of(bug))))
                .toList();
    }

    Report grade(String system, Set<Bug> bugs) {
        Task task = tasks.computeIfAbsent(
                system, name -> Exercise.load(folder.resolve(name + ".yaml")).task(""));
        return task.grade(SimulatedStudent.outputs(system, bugs, task.suite()).getBytes(UTF_8));
    }
}
