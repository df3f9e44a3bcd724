package dev.grader.core.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermParser;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.TermText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The term parser, from each of its starts. A judgment that it reads is the same once printed and read again. */
final class TermTarget implements Target {
    private static final int PRINTED = 2_000;

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (String name : Sample.SYSTEMS) {
            RuleSystem system = Systems.bundled(name);
            Node goal = new ProgramGenerator(system, 1).program(GenerationSpec.result(5));
            Node judgment = Systems.solver(system).derive(goal).derivation().conclusion;
            seeds.add(Sample.bytes(name, system.printer().print(judgment)));
            seeds.add(Sample.bytes(name, system.printer().ascii().print(judgment)));
            seeds.add(Sample.bytes(name, system.printer().print(goal)));
        }
        seeds.add(Sample.bytes("calc", "(2 - 1) * -3 ≠ 0"));
        seeds.add(Sample.bytes("imp", "<x := 1, {x := 2}> => {x := 2}[x := 0 + 1]"));
        return seeds;
    }

    @Override
    public boolean reads(byte[] input) {
        Sample sample = Sample.of(input);
        TermText termText = TermText.of(new String(sample.text(), UTF_8));
        CheckContext work = new DerivationChecker(sample.system()).newContext(input.length);
        TermParser parser = work.parser();
        Node goal = attempt(parser::goal, termText);
        Node condition = attempt(parser::condition, termText);
        attempt(parser::program, termText);
        attempt(parser::outcome, termText);
        Node judgment = attempt(parser::judgment, termText);
        if (judgment != null && judgment.size() < PRINTED) {
            TermPrinter printer = sample.system().printer();
            for (String text : List.of(printer.print(judgment), printer.ascii().print(judgment))) {
                CheckContext again = new DerivationChecker(sample.system()).newContext(text.length());
                Node back = attempt(again.parser()::judgment, TermText.of(text));
                assertThat(back != null && again.terms().equal(back, judgment))
                        .as(text)
                        .isTrue();
            }
        }
        return judgment != null || goal != null || condition != null;
    }

    private static <T> T attempt(Function<TermText, T> start, TermText text) {
        try {
            return start.apply(text);
        } catch (InputException exception) {
            assertThat(exception.getMessage().length()).isBetween(1, 4_000);
            return null;
        }
    }
}
