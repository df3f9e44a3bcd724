package dev.grader.cli;

import dev.grader.core.ReferenceInterpreter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader eval}. */
@Command(
        name = "eval",
        description = "Print a program's outcome. With no program, answer each line of standard input.",
        sortOptions = false)
final class EvalCommand extends Subcommand {
    @Mixin
    RunOptions run = new RunOptions();

    @Option(names = "--observe", paramLabel = "O", description = "One of the rule file's observers.")
    @Nullable
    String observe;

    @Option(names = "--trace", description = "Show each step of a small-step run, with its rules.")
    boolean trace;

    @Option(names = "--explain", description = "Say why a program has no result, as is done on a terminal.")
    boolean explain;

    @Parameters(paramLabel = "PROGRAM", arity = "0..1", description = "The left side of the main judgment.")
    @Nullable
    String program;

    @Override
    public Integer call() throws IOException {
        ReferenceInterpreter interpreter = run.semantics().interpreter();
        interpreter = trace ? interpreter.withTrace() : interpreter;
        interpreter = observe == null ? interpreter : interpreter.withObserver(observe);
        interpreter = explain || terminal.interactive() ? interpreter.withExplanations() : interpreter;
        if (program == null) {
            interpreter.serve(terminal.in(), terminal.out());
        } else {
            interpreter.evaluate(program, terminal.out()::println);
        }
        return Main.SUCCESS;
    }
}
