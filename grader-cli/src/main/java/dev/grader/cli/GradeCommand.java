package dev.grader.cli;

import dev.grader.core.Batch;
import dev.grader.core.ClassGrader;
import dev.grader.core.Exercise;
import dev.grader.core.GradingOption;
import dev.grader.core.StudentResult;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader grade}. */
@Command(name = "grade", description = "Grade a class, from an LMS's zip or a folder.", sortOptions = false)
final class GradeCommand extends Subcommand {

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
            paramLabel = "FILE",
            description = "An export of Canvas, Moodle or Brightspace, as CSV or .xlsx, to fill in a copy of.")
    @Nullable
    Path gradebook;

    @Option(names = "--column", paramLabel = "TITLE", description = "Its column to fill, if not the exercise's title.")
    @Nullable
    String column;

    @Option(names = "--resubmission", description = "Students may hand in again, so feedback shows no scored program.")
    boolean resubmission;

    @Option(names = "--unsandboxed", description = "Run interpreters that you trust without the sandbox.")
    boolean unsandboxed;

    @Override
    public Integer call() {
        if (column != null && gradebook == null) {
            return terminal.fail("--column goes with --gradebook.");
        }
        Exercise exercise = Exercise.load(file);
        Path target = out == null ? Path.of(exercise.id() + "-grades") : out;
        ClassGrader grader = grader(exercise, target);
        Path inputs = submissions.toAbsolutePath().normalize();
        if (target.toAbsolutePath().normalize().startsWith(inputs) && (!json || out != null)) {
            return terminal.fail("The results would lie among the submissions. Say where they go with --out.");
        }
        exercise.prepareToRun(List.of(submissions), options());
        try (Batch batch = Batch.open(submissions, Inputs.MAX_BYTES)) {
            batch.unmatched().forEach(name -> say("No student's file: " + name));
            if (batch.handIns().isEmpty()) {
                return terminal.fail("There is no submission in " + submissions + ".");
            }
            Progress progress = new Progress(terminal, grader.handIns(batch).size());
            return grader.grade(batch, result -> show(result, progress), this::say) ? Main.SUCCESS : Main.FAILURE;
        }
    }

    private GradingOption[] options() {
        GradingOption sandbox = unsandboxed ? GradingOption.UNSANDBOXED : GradingOption.SEPARATE_USER;
        return resubmission ? new GradingOption[] {sandbox} : new GradingOption[] {sandbox, GradingOption.FINAL};
    }

    private ClassGrader grader(Exercise exercise, Path target) {
        ClassGrader grader = ClassGrader.of(exercise, options());
        if (gradebook != null) {
            return grader.writingTo(target).fillingGradebook(gradebook, column);
        }
        return json && out == null ? grader : grader.writingTo(target);
    }

    private void show(StudentResult result, Progress progress) {
        if (json) {
            progress.clear();
            terminal.out().println(result.toJson());
            terminal.out().flush();
        }
        progress.step();
    }

    /** Prints a message. With --json it goes to standard error, so that standard output is only JSON. */
    private void say(String line) {
        (json ? terminal.err() : terminal.out()).println(Terminal.printable(line));
    }
}
