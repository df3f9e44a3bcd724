package dev.grader.cli;

import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.LintFinding;
import dev.grader.core.internal.engine.lint.SystemLinter;
import dev.grader.core.internal.language.loader.RuleFileException;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code grader lint}. */
@Command(name = "lint", description = "Solve exercises; find the faults of rule files, and test what they claim.")
final class LintCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "An exercise (.yaml, .yml or .json), a rule file or a bundled system.")
    List<String> names = new ArrayList<>();

    private final Terminal terminal;

    LintCommand(Terminal terminal) {
        this.terminal = terminal;
    }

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
            boolean isExercise = name.matches("(?is).*\\.(ya?ml|json)");
            found = isExercise ? solve(Path.of(name)) : SystemLinter.of(new SystemName(name).rules());
        } catch (GraderException fault) {
            if (fault.getCause() instanceof IOException) {
                return terminal.refuse(String.valueOf(fault.getMessage()));
            }
            found = List.of(placed(LintFinding.Severity.ERROR, name, String.valueOf(fault.getMessage())));
        } catch (RuleFileException exception) {
            if (exception.isMissing()) {
                return terminal.refuse(exception.getMessage());
            }
            found = List.of(new LintFinding(LintFinding.Severity.ERROR, exception.place(), exception.reason()));
        }
        found.forEach(finding -> terminal.out().println(Messages.visible(finding.toString())));
        long errors = count(found, LintFinding.Severity.ERROR);
        terminal.out()
                .println(Messages.visible(name) + ": " + Messages.count(errors, "error") + ", "
                        + Messages.count(count(found, LintFinding.Severity.WARNING), "warning"));
        return errors == 0 ? Main.SUCCESS : Main.NOT_RIGHT;
    }

    private static List<LintFinding> solve(Path exercise) {
        return Exercise.load(exercise).lint().stream()
                .map(warning -> placed(LintFinding.Severity.WARNING, exercise.toString(), warning))
                .toList();
    }

    /** The library's messages start with their place, if they have one. */
    private static LintFinding placed(LintFinding.Severity severity, String file, String message) {
        int end = message.indexOf(": ", message.startsWith(file) ? file.length() : 0);
        boolean hasPlace = end > 0 && (message.startsWith(file) || message.lastIndexOf(' ', end) < 0);
        return hasPlace
                ? new LintFinding(severity, message.substring(0, end), message.substring(end + 2))
                : new LintFinding(severity, file, message);
    }

    private static long count(List<LintFinding> found, LintFinding.Severity severity) {
        return found.stream().filter(finding -> finding.severity() == severity).count();
    }
}
