package dev.grader.cli;

import dev.grader.core.Report;
import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.derivation.check.ParsedSubmission;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader convert}. */
@Command(
        name = "convert",
        description = "Print a derivation, right or wrong, in another format. SVG marks the faulty steps.",
        sortOptions = false)
final class ConvertCommand implements Callable<Integer> {
    @Option(names = "--system", paramLabel = "S", required = true, description = SystemName.HELP)
    String system = "";

    @Option(
            names = {"--format", "--to"},
            paramLabel = "F",
            description = "One of ${COMPLETION-CANDIDATES} (default: text).")
    OutputFormat format = OutputFormat.TEXT;

    @Option(names = "--goal", paramLabel = "J", description = "Of several trees in the file, take the one for J.")
    @Nullable
    String goal;

    @Option(names = "--ascii", description = "Spell symbols in ASCII.")
    boolean ascii;

    @Parameters(paramLabel = "FILE", description = "The derivation, in any format; - is standard input.")
    String file = "";

    private final Terminal terminal;

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        RuleSystem rules = new SystemName(system).rules();
        byte[] bytes;
        try {
            bytes = Inputs.read(file, terminal);
        } catch (IOException | InvalidPathException e) {
            return terminal.refuse(Inputs.refusal(file, e));
        }
        ParsedSubmission marked;
        try {
            marked = new DerivationChecker(rules).readWithGoal(bytes, goal);
        } catch (InputException exception) {
            return terminal.refuse(exception.within("The goal", String.valueOf(goal)));
        }
        Map<Step, String> errors = new HashMap<>();
        Report report = new DerivationChecker(rules).check(marked, Set.of(), errors);
        if (marked.roots().isEmpty()) {
            terminal.err().print(report.toText(file, false));
            terminal.err().flush();
            return Main.NOT_RIGHT;
        }
        if (marked.roots().size() > 1) {
            return terminal.refuse(file + " has " + marked.roots().size() + " trees. Choose one with --goal.");
        }
        TermPrinter printer = ascii ? rules.printer().ascii() : rules.printer();
        format.write(marked.roots().get(0), printer, errors, terminal.out()::print);
        return Main.SUCCESS;
    }
}
