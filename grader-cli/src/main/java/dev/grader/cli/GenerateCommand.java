package dev.grader.cli;

import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SpellingSuggester;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grader generate}. */
@Command(name = "generate", description = "Print random programs, one a line.", sortOptions = false)
final class GenerateCommand implements Callable<Integer> {
    @Option(names = "--system", paramLabel = "S", required = true, description = SystemName.HELP)
    String system = "";

    @Option(names = "--count", paramLabel = "N", description = "How many (default: 10).")
    int count = 10;

    @Option(names = "--size", paramLabel = "N", description = "About how many nodes each has (default: 10).")
    int size = 10;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same programs (default: 1).")
    long seed = 1;

    @Option(names = "--uses", paramLabel = "RULE", split = ",", description = "Rules that each derivation must use.")
    List<String> uses = new ArrayList<>();

    @Option(names = "--stuck", description = "Make programs that are stuck.")
    boolean stuck;

    private final Terminal terminal;

    GenerateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (count < 0 || size < 1 || size > ProgramGenerator.MAX_SIZE) {
            return terminal.refuse("--count is 0 or more, and --size is from 1 to " + ProgramGenerator.MAX_SIZE + ".");
        }
        if (stuck && !uses.isEmpty()) {
            return terminal.refuse("A stuck program has no derivation, so --stuck does not go with --uses.");
        }
        RuleSystem rules = new SystemName(system).rules();
        List<CompiledRule> aimed = new ArrayList<>();
        for (String name : uses) {
            if (rules.rulesNamed(name).isEmpty()) {
                return terminal.refuse(rules.name() + " has no rule " + Messages.quote(name) + "."
                        + SpellingSuggester.offer(
                                name,
                                rules.rules().stream().map(CompiledRule::name).toList()));
            }
            aimed.add(rules.rulesNamed(name).get(0));
        }
        ProgramGenerator generator = new ProgramGenerator(rules, seed);
        for (int i = 0; i < count; i++) {
            Node program = generator.program(new GenerationSpec(size, aimed, stuck));
            if (program == null) {
                return terminal.refuse("No such program was found in " + InputLimits.show(ProgramGenerator.TRIES)
                        + " tries. There may be none of this size.");
            }
            terminal.out().println(rules.printer().ascii().program(program));
        }
        return Main.SUCCESS;
    }
}
