package dev.grader.cli;

import dev.grader.core.internal.derivation.explain.RuleReferenceText;
import dev.grader.core.internal.engine.lint.InversionLemmas;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader systems}. */
@Command(name = "systems", description = "List the bundled systems, or show one's grammar and rules.")
final class SystemsCommand implements Callable<Integer> {
    @Parameters(paramLabel = "S", arity = "0..1", description = SystemName.HELP)
    @Nullable
    String system;

    @Option(names = "--inversions", description = "Show the system's inversion lemmas instead.")
    boolean inversions;

    private final Terminal terminal;

    SystemsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (inversions) {
            if (system == null) {
                return terminal.refuse("Say which system to invert, as in `grader systems ba --inversions`.");
            }
            InversionLemmas.of(new SystemName(system).rules()).forEach(terminal.out()::println);
            return Main.SUCCESS;
        }
        if (system != null) {
            terminal.out().print(RuleReferenceText.of(new SystemName(system).rules()));
            return Main.SUCCESS;
        }
        for (String name : RuleFileResolver.bundledNames()) {
            terminal.out()
                    .printf(
                            Locale.ROOT,
                            "%-22s %s%n",
                            name,
                            new SystemName(name).rules().metadata().title());
        }
        return Main.SUCCESS;
    }
}
