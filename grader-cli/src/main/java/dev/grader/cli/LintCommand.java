package dev.grader.cli;

import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.LintFinding;
import dev.grader.core.Semantics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code grader lint}. */
@Command(name = "lint", description = "Solve exercises; find the faults of rule files, and test what they claim.")
final class LintCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "An exercise (.yaml, .yml or .json), a rule file or a bundled system.")
    List<String> names = new ArrayList<>();

    @Override
    public Integer call() {
        int status = Main.SUCCESS;
        for (String name : names) {
            status = Math.max(status, lint(name));
            terminal.out().flush();
        }
        return status;
    }

    private int lint(String name) {
        List<LintFinding> found;
        try {
            found = findings(name);
        } catch (GraderException unreadable) {
            return terminal.fail(String.valueOf(unreadable.getMessage()));
        }
        found.forEach(finding -> terminal.printSafely(finding.toString()));
        long errors = count(found, LintFinding.Severity.ERROR);
        long warnings = count(found, LintFinding.Severity.WARNING);
        terminal.printSafely(
                name + ": " + Terminal.count(errors, "error") + ", " + Terminal.count(warnings, "warning"));
        return errors == 0 ? Main.SUCCESS : Main.INCORRECT;
    }

    private static List<LintFinding> findings(String name) {
        if (name.matches("(?is).*\\.(ya?ml|json)")) {
            return Exercise.lint(Path.of(name));
        }
        return SystemName.isFile(name)
                ? Semantics.lint(Path.of(name))
                : Semantics.bundled(name).lint();
    }

    private static long count(List<LintFinding> found, LintFinding.Severity severity) {
        return found.stream().filter(finding -> finding.severity() == severity).count();
    }
}
