package dev.grader.cli;

import dev.grader.core.Exercise;
import dev.grader.core.Task;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader suite}. */
@Command(name = "suite", description = "Print an interpreter exercise's programs, one a line.", sortOptions = false)
final class SuiteCommand extends Subcommand {
    @Parameters(paramLabel = "E", description = "The exercise file.")
    Path file = Path.of("");

    @Mixin
    VariantOptions variantOptions = new VariantOptions();

    @Option(names = "--outcomes", description = "Print the official outcomes instead.")
    boolean outcomes;

    @Option(names = "--strength", description = "Say instead what the suite covers and exposes.")
    boolean strength;

    @Override
    public Integer call() {
        Exercise exercise = Exercise.load(file);
        if (!exercise.hasSuite()) {
            return terminal.fail(
                    file + " is of the kind " + exercise.kind() + ", and only an interpreter exercise has a suite.");
        }
        if (strength) {
            exercise.strength().forEach(terminal.out()::println);
            return Main.SUCCESS;
        }
        Task task = variantOptions.task(exercise);
        (outcomes ? task.answer().lines().toList() : task.suite()).forEach(terminal.out()::println);
        return Main.SUCCESS;
    }
}
