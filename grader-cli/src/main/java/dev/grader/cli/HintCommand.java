package dev.grader.cli;

import dev.grader.core.Exercise;
import dev.grader.core.Finding;
import dev.grader.core.Task;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader hint}. */
@Command(name = "hint", description = "Say which rule fills each hole of a derivation.", sortOptions = false)
final class HintCommand implements Callable<Integer> {
    @Option(names = "--exercise", paramLabel = "E", required = true, description = "An exercise file.")
    Path exercise = Path.of("");

    @Mixin
    ExerciseOptions whose = new ExerciseOptions();

    @Option(names = "--premises", description = "Go on to each rule's premises.")
    boolean premises;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The derivation so far; without one, how to start.")
    @Nullable
    String file;

    private final Terminal terminal;

    HintCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Task task = whose.task(Exercise.load(exercise));
        List<Finding> hints;
        try {
            hints = task.hints(file == null ? new byte[0] : Inputs.read(file, terminal), premises);
        } catch (IOException | InvalidPathException e) {
            return terminal.refuse(Inputs.refusal(String.valueOf(file), e));
        }
        for (Finding hint : hints) {
            String place = file == null ? "" : file + ":" + hint.line() + ":" + hint.column() + ": ";
            terminal.out().println(Messages.visible(place + (hint.isError() ? "error: " : "hint: ") + hint.message()));
        }
        if (hints.isEmpty()) {
            terminal.out().println("No hint: there is no hole, or this exercise gives none.");
        }
        return hints.stream().anyMatch(Finding::isError) ? Main.NOT_RIGHT : Main.SUCCESS;
    }
}
