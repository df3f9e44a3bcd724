package dev.grader.cli;

import dev.grader.core.Semantics;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grader generate}. */
@Command(name = "generate", description = "Print random programs, one a line.", sortOptions = false)
final class GenerateCommand extends Subcommand {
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

    @Override
    public Integer call() {
        if (count < 0 || size < 1 || size > Semantics.MAX_PROGRAM_SIZE) {
            return terminal.fail("--count is 0 or more, and --size is from 1 to " + Semantics.MAX_PROGRAM_SIZE + ".");
        }
        if (stuck && !uses.isEmpty()) {
            return terminal.fail("A stuck program has no derivation, so --stuck does not go with --uses.");
        }
        Semantics semantics = SystemName.load(system);
        Stream<String> programs = stuck ? semantics.generateStuck(seed, size) : semantics.generate(seed, size, uses);
        programs.limit(count).forEach(terminal.out()::println);
        return Main.SUCCESS;
    }
}
