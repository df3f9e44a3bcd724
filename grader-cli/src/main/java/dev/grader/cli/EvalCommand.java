package dev.grader.cli;

import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.engine.solve.Observer;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.TermText;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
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
final class EvalCommand implements Callable<Integer> {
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

    private final Terminal terminal;

    EvalCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Solver solver = run.solver();
        RuleSystem system = solver.system();
        system.requirePrograms();
        if (trace && system.stepOf(system.mainJudgment()) == null) {
            return terminal.refuse(
                    system.name() + " takes no small steps to trace. `grader derive` shows its derivations.");
        }
        Observer observer = Observer.named(observe, solver);
        if (program != null) {
            try {
                answer(program, solver, observer);
                return Main.SUCCESS;
            } catch (InputException exception) {
                return terminal.refuse(exception.within("The program", program));
            }
        }
        Lines lines = new Lines(terminal.in());
        while (lines.advance() && !terminal.out().checkError()) {
            try {
                answer(lines.text(), solver, observer);
            } catch (InputException exception) {
                terminal.out().println("error: " + Messages.visible(lines.describe(exception)));
            }
        }
        return Main.SUCCESS;
    }

    private void answer(String text, Solver solver, Observer observer) {
        PrintWriter out = terminal.out();
        Node goal = solver.newContext().parser().program(TermText.of(text));
        TermPrinter printer = solver.system().printer().ascii();
        if (trace) {
            out.println("   " + printer.program(goal));
        }
        Outcome outcome = trace
                ? solver.trace(
                        goal,
                        step -> out.println("-> " + printer.outcome(step.conclusion) + "    by "
                                + String.join(", ", DerivationSteps.ruleNamesToAxiom(step))))
                : solver.evaluate(goal);
        out.println(observer.show(outcome));
        if (explain || terminal.interactive()) {
            RunOptions.reason(outcome, solver, text).forEach(line -> out.println("  " + line));
        }
    }
}
