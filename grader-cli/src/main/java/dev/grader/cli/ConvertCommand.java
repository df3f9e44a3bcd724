package dev.grader.cli;

import dev.grader.core.ProofTree;
import dev.grader.core.Semantics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader convert}. */
@Command(
        name = "convert",
        description = "Print a derivation, right or wrong, in another format. SVG marks the faulty steps.",
        sortOptions = false)
final class ConvertCommand extends Subcommand {
    @Option(names = "--system", paramLabel = "S", required = true, description = SystemName.HELP)
    String system = "";

    @Option(
            names = {"--format", "--to"},
            paramLabel = "F",
            description = "One of ${COMPLETION-CANDIDATES} (default: text).")
    ProofTree.Format format = ProofTree.Format.TEXT;

    @Option(names = "--goal", paramLabel = "J", description = "Of several trees in the file, take the one for J.")
    @Nullable
    String goal;

    @Option(names = "--ascii", description = "Spell symbols in ASCII.")
    boolean ascii;

    @Parameters(paramLabel = "FILE", description = "The derivation, in any format; - is standard input.")
    String file = "";

    @Override
    public Integer call() {
        Semantics semantics = SystemName.load(system);
        byte[] bytes = Inputs.read(file, terminal);
        List<ProofTree> trees = semantics.parse(bytes, goal);
        if (trees.isEmpty()) {
            terminal.err().print(semantics.check(bytes, goal).toText(file, false));
            terminal.err().flush();
            return Main.INCORRECT;
        }
        if (trees.size() > 1) {
            return terminal.fail(file + " has " + trees.size() + " trees. Choose one with --goal.");
        }
        (ascii ? trees.get(0).inAscii() : trees.get(0)).write(format, terminal.out()::print);
        return Main.SUCCESS;
    }
}
