package dev.grader.core.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.internal.check.Checker;
import dev.grader.core.internal.generate.Aim;
import dev.grader.core.internal.generate.Generator;
import dev.grader.core.internal.kernel.Workspace;
import dev.grader.core.internal.rules.RuleSystem;
import dev.grader.core.internal.syntax.Printer;
import dev.grader.core.internal.syntax.TermParser;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Phrase;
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
            Node goal = new Generator(system, 1).program(Aim.result(5));
            Node judgment = Systems.solver(system).derive(goal).proof().conclusion;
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
        Phrase phrase = Phrase.of(new String(sample.text(), UTF_8));
        Workspace work = new Checker(sample.system()).workspace(input.length);
        TermParser parser = work.parser();
        Node goal = attempt(parser::goal, phrase);
        Node condition = attempt(parser::condition, phrase);
        attempt(parser::program, phrase);
        attempt(parser::outcome, phrase);
        Node judgment = attempt(parser::judgment, phrase);
        if (judgment != null && judgment.size() < PRINTED) {
            Printer printer = sample.system().printer();
            for (String text : List.of(printer.print(judgment), printer.ascii().print(judgment))) {
                Workspace again = new Checker(sample.system()).workspace(text.length());
                Node back = attempt(again.parser()::judgment, Phrase.of(text));
                assertThat(back != null && again.terms().equal(back, judgment))
                        .as(text)
                        .isTrue();
            }
        }
        return judgment != null || goal != null || condition != null;
    }

    private static <T> T attempt(Function<Phrase, T> start, Phrase phrase) {
        try {
            return start.apply(phrase);
        } catch (Fault fault) {
            assertThat(fault.getMessage().length()).isBetween(1, 4_000);
            return null;
        }
    }
}
