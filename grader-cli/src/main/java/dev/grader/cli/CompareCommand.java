package dev.grader.cli;

import dev.grader.core.Comparison;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader compare}. */
@Command(name = "compare", description = "Search for a program on which two systems differ.")
final class CompareCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "S1", description = SystemName.HELP)
    String first = "";

    @Parameters(index = "1", paramLabel = "S2", description = "Another.")
    String second = "";

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the random programs (default: 1).")
    long seed = 1;

    @Override
    public Integer call() {
        Comparison comparison = SystemName.load(first).compare(SystemName.load(second), seed);
        Comparison.Difference difference = comparison.difference().orElse(null);
        PrintWriter out = terminal.out();
        if (difference != null) {
            out.println(first + " and " + second + " differ at " + difference.program());
            out.println("  " + first + ": " + difference.first());
            out.println("  " + second + ": " + difference.second());
            return Main.INCORRECT;
        }
        if (comparison.compared() == 0) {
            return terminal.fail(
                    first + " and " + second + " have no program in common, so there is nothing to compare.");
        }
        out.println(first + " and " + second + " agree on every program tried. That is not a proof.");
        comparison.coverage().forEach(line -> out.println("  " + line));
        return Main.SUCCESS;
    }
}
