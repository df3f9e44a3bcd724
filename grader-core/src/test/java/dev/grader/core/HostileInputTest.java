package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.core.internal.derivation.read.ReadOutcome;
import dev.grader.core.internal.derivation.tree.DerivationSteps;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.language.RuleSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input at and past the limits. At these depths, any recursion over a tree or a term would overflow. */
class HostileInputTest {
    private static Report check(String system, String text) {
        return Systems.check(Systems.bundled(system), text, null);
    }

    private static void assertLimit(Report report, String words) {
        assertThat(report.findings()).extracting(Finding::code).contains("limit");
        assertThat(report.toJson()).contains(words);
        assertThat(report.score()).isZero();
    }

    @Test
    void checksADerivationAtTheDepthLimit() {
        String refl = "0 ->* 0 by M-Refl {}";
        IntFunction<String> tree =
                depth -> ("0 ->* 0 by M-Trans { " + refl + ";\n").repeat(depth - 1) + refl + "}".repeat(depth - 1);

        assertThat(check("uae", tree.apply(50_000)).verdict()).isEqualTo(Verdict.VALID);
        assertLimit(check("uae", tree.apply(50_001)), "50,000");
    }

    @Test
    void explainsAStepAboutAVeryDeepTerm() {
        String term = "succ(".repeat(40_000) + "z" + ")".repeat(40_000);
        Report report = check("ba", term + " => " + term + " by esucc { " + term + " => z ? }");

        assertThat(report.findings().get(0).code()).isEqualTo("premise-mismatch");
        assertThat(report.toJson().length() + report.toText("f", false).length())
                .isLessThan(10_000);
    }

    @Test
    void substitutesInAVeryDeepTerm() {
        String tree = "(\\x. " + "f (".repeat(40_000) + "x" + ")".repeat(40_000) + ") (\\y. y) -> "
                + "f (".repeat(40_000) + "\\z. z" + ")".repeat(40_000) + " by E-AppAbs {}";

        assertThat(check("lambda", tree).verdict()).isEqualTo(Verdict.VALID);
    }

    @Test
    void readsALongSequenceInLinearWork() {
        String program = "x := 1; ".repeat(40_000) + "skip";

        assertThat(check("imp", "<" + program + ", {}> => {x := 1} ?").verdict())
                .isEqualTo(Verdict.INCOMPLETE);
    }

    @Test
    void refusesWhatIsPastALimit() {
        assertLimit(check("calc", "1 => " + "9".repeat(1_000_000) + " by Num {}"), "10,000 digits");
        assertLimit(
                check("calc", "1 => " + "9".repeat(6_000) + " * " + "9".repeat(6_000) + " by Num {}"), "10,000 digits");
        assertLimit(check("uae", "pred 1000000000000000000 -> 0 by E-PredSucc {}"), "deep");
        assertLimit(check("ba", "succ(".repeat(60_000) + "z" + ")".repeat(60_000) + " => z ?"), "50,000");
        assertThat(check("calc", "(".repeat(1_000_000)).verdict()).isEqualTo(Verdict.UNREADABLE);
    }

    @Test
    void takesAnIntegerOfTenThousandDigits() {
        String large = "9".repeat(10_000);

        assertThat(check("calc", large + " => " + large + " by Num {}").verdict())
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void neverSpellsOutDoublingAbbreviations() {
        StringBuilder defs = new StringBuilder("def a0 = 1;\n");
        for (int i = 1; i <= 80; i++) {
            defs.append("def a")
                    .append(i)
                    .append(" = + a")
                    .append(i - 1)
                    .append(" a")
                    .append(i - 1)
                    .append(";\n");
        }
        Report report = check("calc", defs + "a80 => 4 by Add { a79 => 2 ?; a78 => 2 ? }");

        assertThat(report.findings().get(0).message()).contains("needs `a79 => n_r` as its second premise");
        assertThat(report.toJson().length()).isLessThan(10_000);
    }

    @ParameterizedTest
    @EnumSource(OutputFormat.class)
    void neverWritesOutWhatAbbreviationsAndCitationsMultiply(OutputFormat format) {
        String longInteger = "def a = " + "9".repeat(10_000) + "; a => a by _ {" + "a => a ?;".repeat(2_000) + "}";
        StringBuilder doubling = new StringBuilder("def a0 = 1;");
        StringBuilder cited = new StringBuilder("(0) 1 => 1  Num\n");
        for (int i = 1; i <= 24; i++) {
            doubling.append("def a%d = + a%d a%2$d;".formatted(i, i - 1));
            cited.append(i > 19 ? "" : "(%d) 1 => 1  Add on (%d), (%2$d)\n".formatted(i, i - 1));
        }
        for (String text : List.of(longInteger, doubling + "a24 => 1 ?")) {
            assertThatThrownBy(() -> ReadOutcome.of("calc", text).as(format))
                    .hasMessageContaining("which is the limit");
        }
        ReadOutcome shared = ReadOutcome.of("calc", cited.toString());
        if (format == OutputFormat.NUMBERED) {
            assertThat(shared.as(format)).hasLineCount(20);
        } else {
            assertThatThrownBy(() -> shared.as(format)).hasMessageContaining("numbered format");
        }
    }

    @Test
    void listsFewerFindingsWhereTheirPathsAreVeryLong() {
        String tree = "0 ->* 0 by _ { 0 ->* 0 by _ {};".repeat(5_000) + "0 -> 0 by _ {};".repeat(100);
        Report report = check("uae", tree + "}".repeat(5_000));

        assertThat(report.findings()).hasSize(50);
        assertThat(report.toText("f", false)).contains("more findings than the 50 shown");
    }

    @Test
    void scoresTheFirstFiftyInvalidTreesOfAFileAndJudgesAll() {
        String tree = "+ 1 1 => 3 by Add { 1 => 1 by Num {}; 1 => 1 by Num {} }\n";
        String hole = "1 => 1 ?;";
        Report many = check("calc", tree.repeat(50) + hole);

        assertThat(check("calc", tree.repeat(49) + hole).score()).isZero();
        assertThat(many.score()).isEqualTo(check("calc", tree).score()).isPositive();
        assertThat(many.findings()).hasSize(51);
    }

    @Test
    @Tag("slow")
    void lookingForALinesReasonAmongRangesIsPaidFor() {
        lookingForALinesReasonIsPaidFor("1-");
    }

    @ParameterizedTest
    @ValueSource(strings = " on")
    void lookingForALinesReasonIsPaidFor(String word) {
        assertLimit(check("calc", "(1) 1 => 1  " + word.repeat(30_000)), "steps of work");
    }

    @Test
    void aRuleFileCannotMakeAMessageLong() {
        RuleSystem system = Systems.of("extends calc\nmisconception " + "No. ".repeat(100_000) + "\n--- Num\nn ⇓ 0");

        assertThat(Systems.check(system, "1 => 0 by Num {}", null).toJson())
                .contains("No. No.")
                .hasSizeLessThan(5_000);
        assertThatThrownBy(() -> Systems.of("extends calc\n--- " + "R".repeat(100_000) + "\nn ⇓ 0"))
                .hasMessageEndingWith("may have 60 characters.");
    }

    @Test
    void aControlCharacterThatIsWhiteSpacePartsTheTokensOfAProduction() {
        RuleSystem system = Systems.of("extends calc\nsyntax\n  t += twice \u001f t\n\n--- Twice\ntwice n ⇓ 2 * n");

        assertThat(Systems.check(system, "twice 2 => 4 by Twice {}", null).verdict())
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void countsThePremisesOfAVeryWideStep() {
        Report report = check("calc", "+ 1 1 => 2 by Add {" + "1 => 1 by Num {};".repeat(2_000) + "}");

        assertThat(report.findings()).extracting(Finding::code).containsExactly("premise-count");
    }

    @Test
    @Tag("slow")
    void aHelperThatNeverRepeatsACallEndsInALimit() {
        aHelperThatLoopsEndsInALimit("spin(n + 1)");
    }

    @ParameterizedTest
    @ValueSource(strings = "spin(n)")
    void aHelperThatLoopsEndsInALimit(String again) {
        RuleSystem system = Systems.of(
                "extends calc\nhelper spin(n)  input n\n\n" + again + "\n---\nspin(n)\n\nspin(n)\n--- Num\nn ⇓ n");
        Report report = Systems.check(system, "+ 1 1 => 2 by Add { 1 => 1 by Num {}; 1 => 1 ? }", null);

        assertThat(report.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(report.findings().get(0).code()).isEqualTo("limit");
        assertThat(report.findings().get(0).path()).contains(List.of(0));
    }

    @ParameterizedTest
    @MethodSource("dev.grader.core.Systems#names")
    void anyBytesGiveAReport(String name) {
        RuleSystem system = Systems.bundled(name);
        Semantics semantics = new Semantics(system);
        Random random = new Random(name.hashCode());
        ProgramGenerator generator = new ProgramGenerator(system, 7);
        for (int i = 0; i < 6; i++) {
            Derivation derivation = Systems.solver(system)
                    .derive(generator.program(GenerationSpec.result(6)))
                    .derivation();
            StringBuilder text = new StringBuilder();
            Step root = DerivationSteps.of(derivation, Systems.solver(system), true);
            (i % 2 == 0 ? OutputFormat.TEXT : OutputFormat.JSON).write(root, system.printer(), text::append);
            for (int j = 0; j < 40; j++) {
                Report report = semantics.check(damage(text.toString().getBytes(UTF_8), random));

                assertThat(report.score()).isBetween(0.0, 1.0);
                assertThat(report.toText("f", false)).contains(report.verdict().label());
                assertThat(report.verdict() == Verdict.VALID
                                || !report.findings().isEmpty())
                        .isTrue();
            }
        }
    }

    private static byte[] damage(byte[] text, Random random) {
        int from = random.nextInt(text.length);
        int to = random.nextInt(text.length);
        switch (random.nextInt(4)) {
            case 0 -> text[from] = (byte) random.nextInt(256);
            case 1 -> text[from] = (byte) "(){}[];?,-*/ 0x\"\\".charAt(random.nextInt(17));
            case 2 ->
                System.arraycopy(text, from, text, to, Math.min(random.nextInt(12), text.length - Math.max(from, to)));
            default -> {
                return Arrays.copyOf(text, from);
            }
        }
        return text;
    }

    @Test
    void aSignWhereARulesNameShouldBeIsNamed() {
        assertThat(check("calc", "1 => 1 by <Num> {}").findings().get(0))
                .hasToString("1:11: syntax: Expected a rule's name, or `_`, after `by`, but found `<`.");
    }
}
