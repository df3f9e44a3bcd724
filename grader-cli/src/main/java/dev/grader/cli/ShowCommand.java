package dev.grader.cli;

import dev.grader.core.Exercise;
import dev.grader.core.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader show}. */
@Command(name = "show", description = "Show an exercise as a student gets it, or its answer.", sortOptions = false)
final class ShowCommand extends Subcommand {
    @Parameters(paramLabel = "EXERCISE", description = "An exercise file.")
    Path file = Path.of("");

    @Mixin
    VariantOptions variantOptions = new VariantOptions();

    @Option(names = "--rules", description = "Add the grammar and the rules that the student may see.")
    boolean rules;

    @Option(names = "--answer", description = "Print a model answer instead.")
    boolean answer;

    @Override
    public Integer call() {
        Exercise exercise = Exercise.load(file);
        Task task = variantOptions.task(exercise);
        if (answer) {
            terminal.out().println(task.answer().stripTrailing());
            return Main.SUCCESS;
        }
        String points = exercise.points().toPlainString();
        List<String> parts = new ArrayList<>();
        parts.add(exercise.title() + " (" + points + (points.equals("1") ? " point)" : " points)"));
        exercise.prompt().ifPresent(parts::add);
        parts.add(task.instructions());
        task.goal().ifPresent(goal -> parts.add(goal.indent(4)));
        task.given().ifPresent(given -> parts.add(given.indent(4)));
        if (rules) {
            parts.add(task.rules());
        }
        String.join("\n\n", parts.stream().map(String::stripTrailing).toList())
                .lines()
                .forEach(line -> terminal.printSafely(line.replace("\t", "    ")));
        return Main.SUCCESS;
    }
}
