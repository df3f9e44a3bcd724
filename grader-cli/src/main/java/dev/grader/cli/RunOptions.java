package dev.grader.cli;

import dev.grader.core.GraderException;
import dev.grader.core.Semantics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that run a system's rules. */
final class RunOptions {
    @Option(names = "--system", paramLabel = "S", required = true, description = SystemName.HELP)
    String system = "";

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "The most rule applications that one run may take (default: 5000000).")
    @Nullable
    Long budget;

    Semantics semantics() {
        if (budget != null && (budget < 1 || budget > Semantics.MAX_BUDGET)) {
            throw new GraderException(
                    "--budget is a positive number of rule applications, and " + budget + " will not do.");
        }
        Semantics semantics = SystemName.load(system);
        return budget == null ? semantics : semantics.withBudget(budget);
    }
}
