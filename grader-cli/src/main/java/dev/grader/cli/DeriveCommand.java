package dev.grader.cli;

import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.engine.solve.SolverResult;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.grammar.SymbolSpellings;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TermText;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader derive}. */
@Command(name = "derive", description = "Print a derivation of a judgment.", sortOptions = false)
final class DeriveCommand implements Callable<Integer> {
    @Mixin
    RunOptions run = new RunOptions();

    @Option(names = "--format", paramLabel = "F", description = "One of ${COMPLETION-CANDIDATES} (default: text).")
    OutputFormat format = OutputFormat.TEXT;

    @Option(names = "--conditions", description = "Write the side conditions out.")
    boolean conditions;

    @Parameters(paramLabel = "J", description = "The judgment; ? stands for any result.")
    String goal = "";

    private final Terminal terminal;

    DeriveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Solver solver = run.solver();
        Node judgment;
        try {
            judgment = solver.newContext().parser().goal(TermText.of(goal));
        } catch (InputException exception) {
            return terminal.refuse(exception.within("The goal", goal));
        }
        TermPrinter printer = solver.system().printer();
        printer = SymbolSpellings.isAscii(goal) ? printer.ascii() : printer;
        SolverResult solution = solver.derive(judgment);
        Derivation derivation = solution.derivation();
        if (derivation == null) {
            return fail(solution.outcome(), solver, printer);
        }
        format.write(DerivationSteps.of(derivation, solver, conditions), printer, terminal.out()::print);
        return Main.SUCCESS;
    }

    private int fail(Outcome outcome, Solver solver, TermPrinter printer) {
        if (outcome.kind() == Outcome.Kind.TIMEOUT) {
            return terminal.refuse("The search gave up, so there may be a derivation or none. " + outcome.limit());
        }
        terminal.err().println("grader: " + Messages.quote(goal) + " has no derivation.");
        for (Node other : outcome.results()) {
            terminal.err().println("  What can be derived is " + Messages.marked(printer.brief(other)) + ".");
        }
        RunOptions.reason(outcome, solver, goal).forEach(line -> terminal.err().println("  " + line));
        return Main.NOT_RIGHT;
    }
}
