package dev.grader.core.internal.derivation.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.TestSize;
import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.TermText;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is written, other than a picture, is read back as the same tree. */
class RoundTripTest {
    private static final Set<OutputFormat> READABLE = EnumSet.complementOf(EnumSet.of(OutputFormat.SVG));
    private static final int SEEDS = Integer.getInteger("seeds", 5);

    static List<String> systems() {
        return RuleFileResolver.bundledNames();
    }

    @ParameterizedTest
    @MethodSource("systems")
    void holdsForDerivedAndForSpoiledTrees(String name) {
        RuleSystem system = ReadOutcome.system(name);
        int derived = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            CompiledRule rule = system.rules().get(random.nextInt(system.rules().size()));
            Node goal = new ProgramGenerator(system, seed).instanceOf(rule, 4 + seed % 12);
            Solver solver = new Solver(system, Solver.DEFAULT_APPLICATIONS);
            Derivation derivation = goal == null ? null : solver.derive(goal).derivation();
            if (derivation == null) {
                continue;
            }
            derived++;
            Step tree = DerivationSteps.of(derivation, solver, seed % 3 > 0);
            TermPrinter printer =
                    seed % 2 == 0 ? system.printer() : system.printer().ascii();
            for (OutputFormat format : READABLE) {
                ReadOutcome read = readBack(tree, system, printer, format);
                assertThat(read.verdict()).as(read::messages).isEqualTo(Verdict.VALID);
                readBack(spoil(tree, system, random), system, printer, format);
            }
        }
        assertThat(derived).isPositive();
    }

    @ParameterizedTest
    @EnumSource(names = "SVG", mode = EnumSource.Mode.EXCLUDE)
    void holdsForAVeryDeepTree(OutputFormat format) {
        int height = TestSize.of(10_000, 40_000);
        RuleSystem uae = ReadOutcome.system("uae");
        Node judgment = new Solver(uae, 1).newContext().parser().judgment(TermText.of("0 →* 0"));
        Step tree = Step.by("M-Refl", judgment, List.of(), TermText.of(""));
        for (int depth = 1; depth < height; depth++) {
            tree = Step.by("M-Step", judgment, List.of(tree), TermText.of(""));
        }
        assertThat(readBack(tree, uae, uae.printer(), format).report().steps()).isEqualTo(height);
    }

    @ParameterizedTest
    @EnumSource(names = "SVG", mode = EnumSource.Mode.EXCLUDE)
    void holdsForTwoThousandPremises(OutputFormat format) {
        ReadOutcome wide = ReadOutcome.of("calc", "1 ⇓ 1 by Add {" + "1 ⇓ 1 by Num {}; 1 ≠ 0;".repeat(2_000) + "}");
        ReadOutcome back =
                readBack(wide.roots().get(0), wide.system(), wide.system().printer(), format);
        assertThat(back.findings()).singleElement().asString().endsWith("rule-mismatch");
    }

    private static ReadOutcome readBack(Step tree, RuleSystem system, TermPrinter printer, OutputFormat format) {
        String written = write(tree, printer, format);
        ReadOutcome read = ReadOutcome.of(system, written.getBytes(UTF_8), null);
        assertThat(read.roots()).as(() -> read.messages() + written).hasSize(1);
        assertThat(read.as(OutputFormat.JSON))
                .as(() -> written)
                .isEqualTo(write(tree, system.printer(), OutputFormat.JSON));
        return read;
    }

    private static String write(Step tree, TermPrinter printer, OutputFormat format) {
        StringBuilder out = new StringBuilder();
        format.write(tree, printer, out::append);
        return out.toString();
    }

    /** The tree with holes, and with rules that are unnamed, wrong or unknown, and premises lost or doubled. */
    private static Step spoil(Step step, RuleSystem system, Random random) {
        if (step.kind() == Step.Kind.CONDITION) {
            return step;
        }
        int choice = random.nextInt(14);
        if (choice == 0) {
            return Step.hole(step.judgment(), step.span());
        }
        List<Step> above = new ArrayList<>();
        for (int i = choice == 1 ? 1 : 0; i < step.width(); i++) {
            above.add(spoil(step.above(i), system, random));
        }
        if (choice == 2 && !above.isEmpty()) {
            above.add(above.get(0));
        }
        String rule = switch (choice) {
            case 3, 4 -> null;
            case 5 -> "Other";
            case 6 -> system.rules().get(random.nextInt(system.rules().size())).name();
            default -> step.rule();
        };
        return Step.by(rule, step.judgment(), above, step.span());
    }
}
