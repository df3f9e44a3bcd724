package dev.grader.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.generate.RandomTerms;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.SortDefinition;
import dev.grader.core.internal.language.syntax.MetavariableTable;
import dev.grader.core.internal.language.syntax.Syntax;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.TermText;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds of every bundled system, on programs from a fixed seed. */
class LawsTest {
    private static final int PROGRAMS = 40;

    @ParameterizedTest
    @MethodSource("dev.grader.core.Systems#names")
    void printingThenParsingIsTheIdentity(String name) {
        RuleSystem system = Systems.bundled(name);
        Random random = new Random(1);
        RandomTerms source = new RandomTerms(system, random);
        for (SortDefinition definition : system.grammar().sorts().all()) {
            for (int i = 0; i < 150; i++) {
                Term term = source.term(definition.sort(), 1 + random.nextInt(25), List.of());
                for (TermPrinter printer :
                        List.of(system.printer(), system.printer().ascii())) {
                    String text = printer.print(term);
                    Term read = Systems.solver(system).newContext().parser().term(definition.sort(), TermText.of(text));

                    assertThat(source.terms().equal(read, term)).as(text).isTrue();
                    assertThat(printer.print(read)).isEqualTo(text);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.grader.core.Systems#names")
    void eachRuleIsReadBackAsItIsShown(String name) {
        RuleSystem system = Systems.bundled(name);
        for (CompiledRule rule : system.allRules()) {
            List<Node> lines = new ArrayList<>(rule.source.above());
            lines.add(rule.source.conclusion());
            // A rule is read without its system's shorthands, so it is printed without them here.
            TermPrinter printer = new Syntax(system.grammar().with(List.of())).printer();
            for (Node line : lines) {
                MetavariableTable scope = new MetavariableTable(system.grammar().sorts());
                Node read = Systems.solver(system).newContext().parser().line(TermText.of(printer.print(line)), scope);

                assertThat(read.size()).as(printer.print(line)).isEqualTo(line.size());
                assertThat(printer.print(read)).isEqualTo(printer.print(line));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.grader.core.Systems#names")
    void whatTheSolverDerivesIsAcceptedFromItsText(String name) {
        RuleSystem system = Systems.bundled(name);
        Solver solver = Systems.solver(system);
        ProgramGenerator generator = new ProgramGenerator(system, 2);
        for (int i = 0; i < PROGRAMS; i++) {
            Node goal = generator.program(GenerationSpec.result(2 + i % 16));
            String text =
                    Systems.text(system, DerivationSteps.of(solver.derive(goal).derivation(), solver, i % 2 == 0));

            Report report = Systems.check(system, text, system.printer().ascii().print(goal));

            assertThat(report.findings()).as(text).isEmpty();
            assertThat(report.score()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.grader.core.Systems#names")
    void aSpoiledStepIsReportedAtThatStep(String name) {
        RuleSystem system = Systems.bundled(name);
        Solver solver = Systems.solver(system);
        ProgramGenerator generator = new ProgramGenerator(system, 3);
        Random random = new Random(3);
        for (int i = 0; i < PROGRAMS; i++) {
            Step root = DerivationSteps.of(
                    solver.derive(generator.program(GenerationSpec.result(2 + i % 12)))
                            .derivation(),
                    solver,
                    false);
            List<Integer> path = new ArrayList<>();
            Step spoiled = spoil(root, path, system, random);

            String text = Systems.text(system, spoiled);
            List<List<Integer>> wrongSteps = Systems.check(system, text, null).findings().stream()
                    .filter(Finding::isError)
                    .map(finding -> finding.path().orElseThrow())
                    .toList();

            assertThat(wrongSteps).as(text).containsExactly(path);
        }
    }

    /** Changing a result of a deterministic system can never give a valid tree, whatever the rules are. */
    @ParameterizedTest
    @MethodSource("dev.grader.core.Systems#names")
    void noOtherResultIsAcceptedAtTheRoot(String name) {
        RuleSystem system = Systems.bundled(name);
        Solver solver = Systems.solver(system);
        ProgramGenerator generator = new ProgramGenerator(system, 4);
        for (int i = 0; i < PROGRAMS; i++) {
            Step root = DerivationSteps.of(
                    solver.derive(generator.program(GenerationSpec.result(2 + i % 8)))
                            .derivation(),
                    solver,
                    false);
            Node other = solver.derive(generator.program(GenerationSpec.result(2 + i % 8)))
                    .derivation()
                    .conclusion;
            Node mixed = generator
                    .randomTerms()
                    .terms()
                    .judgment(other.constructor(), root.judgment().inputs(), other.outputs());
            String text = Systems.text(system, Step.by(root.rule(), mixed, root.above(false), root.span()));

            Report report = Systems.check(system, text, null);

            assertThat(report.verdict() != Verdict.VALID || solver.derive(mixed).derivation() != null)
                    .as(text)
                    .isTrue();
            assertThat(report.findings())
                    .as(text)
                    .allMatch(finding -> finding.path().orElseThrow().isEmpty());
        }
    }

    /** Walks down a random path, and there drops a premise, adds one, or misspells the rule. */
    private static Step spoil(Step step, List<Integer> path, RuleSystem system, Random random) {
        List<Step> above = step.above(false);
        String rule = step.rule();
        if (!above.isEmpty() && random.nextInt(3) > 0) {
            int position = random.nextInt(above.size());
            path.add(position);
            above.set(position, spoil(above.get(position), path, system, random));
        } else if (random.nextInt(3) == 0) {
            rule += "q";
        } else if (!above.isEmpty() && random.nextBoolean()) {
            above.remove(random.nextInt(above.size()));
        } else {
            above.add(step);
        }
        return Step.by(rule, step.judgment(), above, step.span());
    }
}
