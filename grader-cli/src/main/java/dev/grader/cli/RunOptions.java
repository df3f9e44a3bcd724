package dev.grader.cli;

import dev.grader.core.GraderException;
import dev.grader.core.internal.derivation.explain.StuckReason;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.language.grammar.SymbolSpellings;
import dev.grader.core.internal.language.syntax.TermPrinter;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of the commands that run a system's rules. */
final class RunOptions {
    @Option(names = "--system", paramLabel = "S", required = true, description = SystemName.HELP)
    String system = "";

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "The most rule applications that one run may take (default: 5000000).")
    long budget = Solver.DEFAULT_APPLICATIONS;

    Solver solver() {
        if (budget < 1 || budget > Long.MAX_VALUE >> 10) {
            throw new GraderException(
                    "--budget is a positive number of rule applications, and " + budget + " will not do.");
        }
        return new Solver(new SystemName(system).rules(), budget);
    }

    /** Why there is no result, for a person; a sentence a line. */
    static List<String> reason(Outcome outcome, Solver solver, String typed) {
        TermPrinter printer = solver.system().printer();
        return StuckReason.of(
                outcome, solver, SymbolSpellings.isAscii(typed) && typed.contains(">") ? printer.ascii() : printer);
    }
}
