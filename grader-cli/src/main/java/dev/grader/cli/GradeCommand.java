package dev.grader.cli;

import dev.grader.cli.results.Gradebook;
import dev.grader.cli.results.ResultFolder;
import dev.grader.cli.results.Row;
import dev.grader.core.Batch;
import dev.grader.core.Exercise;
import dev.grader.core.Graded;
import dev.grader.core.GradingOption;
import dev.grader.core.HandIn;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader grade}. */
@Command(name = "grade", description = "Grade a class, from an LMS's zip or a folder.", sortOptions = false)
final class GradeCommand implements Callable<Integer> {
    /** How many students may be ahead of the slowest, for each core. */
    private static final int AHEAD = 32;

    /** @param line what --json prints; it may be empty without that option */
    private record Outcome(Row row, String line) {}

    @Parameters(index = "0", paramLabel = "E", description = "The exercise file.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "SUBMISSIONS",
            description = "A zip, or a folder with a file or folder per student.")
    Path submissions = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go; ID-grades unless said.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print a line of JSON per student, and write files only if told where.")
    boolean json;

    @Option(
            names = "--gradebook",
            paramLabel = "CSV",
            description = "An export of Canvas, Moodle or Brightspace to fill in a copy of.")
    @Nullable
    Path gradebook;

    @Option(names = "--column", paramLabel = "TITLE", description = "Its column to fill, if not the exercise's title.")
    @Nullable
    String column;

    @Option(names = "--resubmission", description = "Students may hand in again, so feedback shows no scored program.")
    boolean resubmission;

    @Option(names = "--unsandboxed", description = "Run interpreters that you trust without the sandbox.")
    boolean unsandboxed;

    private final Terminal terminal;

    GradeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (column != null && gradebook == null) {
            return terminal.refuse("--column goes with --gradebook.");
        }
        Exercise exercise = Exercise.load(file);
        Gradebook book = gradebook == null ? null : new Gradebook(gradebook, exercise, column);
        Path target = out == null ? Path.of(exercise.id() + "-grades") : out;
        if (target.toAbsolutePath()
                        .normalize()
                        .startsWith(submissions.toAbsolutePath().normalize())
                && (!json || out != null)) {
            return terminal.refuse("The results would lie among the submissions. Say where they go with --out.");
        }
        if (exercise.runsPrograms() && !unsandboxed) {
            Exercise.requireSandbox();
        }
        try (Batch batch = Batch.open(submissions, Inputs.LARGEST)) {
            List<HandIn> handIns = batch.handIns();
            batch.unmatched().forEach(name -> say("No student's file: " + name));
            if (handIns.isEmpty()) {
                return terminal.refuse("There is no submission in " + submissions + ".");
            }
            // A fault of the exercise is said once, and not as every student's.
            exercise.task(handIns.get(0).student());
            ResultFolder folder =
                    json && out == null && book == null ? null : new ResultFolder(target, exercise, handIns);
            List<Row> rows = gradeAll(exercise, handIns, folder);
            say(summary(rows, batch.layout()));
            if (folder != null) {
                folder.finish(rows, batch.unmatched());
                say("Wrote grades.csv, report.html and feedback/ in " + target + ".");
            }
            if (book != null) {
                book.fill(rows, target.resolve("gradebook-filled.csv")).forEach(this::say);
            }
            return rows.stream().allMatch(row -> row.verdict() != null) ? Main.SUCCESS : Main.TROUBLE;
        } catch (IOException e) {
            return terminal.refuse("Cannot write in " + target + ": " + Messages.reason(e) + ".");
        }
    }

    /** Lines are printed in order, with only a few students graded ahead, so that no class's reports are all in memory. */
    private List<Row> gradeAll(Exercise exercise, List<HandIn> handIns, @Nullable ResultFolder folder) {
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService workers = Executors.newFixedThreadPool(cores);
        try {
            Progress progress = new Progress(terminal, handIns.size());
            Deque<CompletableFuture<Outcome>> pending = new ArrayDeque<>();
            List<Row> rows = new ArrayList<>();
            while (rows.size() < handIns.size()) {
                for (int next = rows.size() + pending.size();
                        next < handIns.size() && pending.size() < AHEAD * cores;
                        next++) {
                    HandIn handIn = handIns.get(next);
                    pending.add(CompletableFuture.supplyAsync(() -> grade(exercise, handIn, folder), workers));
                }
                Outcome outcome = pending.remove().join();
                rows.add(outcome.row());
                if (json) {
                    progress.clear();
                    terminal.out().println(outcome.line());
                    terminal.out().flush();
                }
                progress.step();
            }
            progress.clear();
            rows.stream()
                    .filter(row -> row.verdict() == null)
                    .forEach(row -> say(row.student() + ": " + row.notes().get(0)));
            return rows;
        } finally {
            workers.shutdownNow();
        }
    }

    private Outcome grade(Exercise exercise, HandIn handIn, @Nullable ResultFolder folder) {
        List<GradingOption> options = new ArrayList<>(resubmission ? List.of() : List.of(GradingOption.FINAL));
        options.addAll(unsandboxed ? List.of(GradingOption.UNSANDBOXED) : List.of());
        try {
            Graded graded = handIn.grade(exercise.task(handIn.student()), options.toArray(new GradingOption[0]));
            Row row = Row.of(handIn, graded);
            if (folder != null) {
                folder.feedback(
                        handIn.student(),
                        exercise.title() + ": " + row.points(exercise.points()) + " of "
                                + exercise.points().toPlainString() + " points\n\n"
                                + graded.report()
                                        .toText(graded.file().isEmpty() ? "submission" : graded.file(), false));
            }
            return new Outcome(row, json ? row.json(exercise.points(), graded.report()) : "");
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            Row row = Row.failed(handIn, "Not graded, through no fault of the student's: " + e);
            return new Outcome(row, row.json(exercise.points(), null));
        }
    }

    private static String summary(List<Row> rows, String layout) {
        Map<String, Long> counts =
                rows.stream().collect(Collectors.groupingBy(Row::status, TreeMap::new, Collectors.counting()));
        return Messages.count(rows.size(), "student") + " (" + layout + "): "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", "))
                + ".";
    }

    /** With --json, standard output holds nothing else. */
    private void say(String line) {
        (json ? terminal.err() : terminal.out()).println(Messages.visible(line));
    }
}
