package dev.grader.cli;

import dev.grader.core.ProofSearch;
import dev.grader.core.ProofTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader derive}. */
@Command(name = "derive", description = "Print a derivation of a judgment.", sortOptions = false)
final class DeriveCommand extends Subcommand {
    @Mixin
    RunOptions run = new RunOptions();

    @Option(names = "--format", paramLabel = "F", description = "One of ${COMPLETION-CANDIDATES} (default: text).")
    ProofTree.Format format = ProofTree.Format.TEXT;

    @Option(names = "--conditions", description = "Write the side conditions out.")
    boolean conditions;

    @Parameters(paramLabel = "J", description = "The judgment; ? stands for any result.")
    String goal = "";

    @Override
    public Integer call() {
        ProofSearch search = run.semantics().derive(goal, conditions);
        if (search.tree().isEmpty()) {
            terminal.err().println("grader: " + String.join(System.lineSeparator() + "  ", search.explanation()));
            return Main.INCORRECT;
        }
        search.tree().get().write(format, terminal.out()::print);
        return Main.SUCCESS;
    }
}
