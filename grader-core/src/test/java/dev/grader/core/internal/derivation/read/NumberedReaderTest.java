package dev.grader.core.internal.derivation.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Verdict;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberedReaderTest {
    private static final String LEAVES = "(1) 1 ⇓ 1   Num\n(2) 2 ⇓ 2   Num\n";

    private static final String TWO_STEPS = """
            (1) iszero pred 0
            (2) pred 0            Assume
            (3) 0                 E-PredZero on (2)
            (4) pred 0 → 0        E-intro on (2) and (3)
            (5) iszero 0          E-IsZero on (1) and (4)
            (6) true              E-IsZeroZero on (5)
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(3) + 1 2 ⇓ 3   Add on (1), (2)",
                "(3) + 1 2 ⇓ 3 Add on (1) and (2)",
                "(3) + 1 2 ⇓ 3 by Add from 1, 2",
                "(3) + 1 2 ⇓ 3, by rule Add using lines 1 and 2.",
                "(3) + 1 2 ⇓ 3\tAdd(1,2)",
                "(3) + 1 2 ⇓ 3   (Add 1 2)",
                "(3) + 1 2 ⇓ 3   [Add: 1, 2]",
                "(3) + 1 2 ⇓ 3   (Add) on (1), (2)",
                "(3) + 1 2 ⇓ 3   1, 2 Add",
                "(3) + 1 2 ⇓ 3   from (1), (2) by Add",
                "(3) + 1 2 ⇓ 3   Add on 1-2",
                "(3) + 1 2   ⇓   3   Add on (1) to (2)",
                "(3) + 1 2 ⇓ 3\n       by Add on (1), (2)",
                "(3) + 1 2 ⇓ 1 + 2   Add on (1), (2) // done",
                "\n(3)+ 1 2=>3 Add 1,2\n\nQED",
            })
    void readsEachWayToGiveAReason(String last) {
        ReadOutcome.of("calc", LEAVES + last).isValid("Add(Num Num)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d. ", "%d) ", "[%d] ", "%d: ", "  (%d). "})
    void readsEachWayToNumber(String mark) {
        ReadOutcome.of(
                        "calc",
                        "Question 1: derive * 2 2 ⇓ 4\n" + mark.formatted(1) + "2 ⇓ 2 by Num\n" + mark.formatted(7)
                                + "* 2 2 ⇓ 4 by Mul from 1, 1")
                .isValid("Mul(Num Num)");
    }

    @Test
    void readsAMarkdownTable() {
        ReadOutcome.of("copl/EvalML2", """
                | # | Judgment | Reason |
                |---|---|---|
                | (1) | `x = 1 |- x evalto 1` | E-Var1 |
                | 2 | |- 1 evalto 1 | |
                | (3) | |- let x = 1 in x evalto 1 | E-Let on (2), (1) |
                """).isValid("E-Let(_ E-Var1)");
    }

    @Test
    void readsUnnamedRulesHolesAndSideConditions() {
        ReadOutcome.of("calc", "1. 1 ⇓ 1\n2. 2 ⇓ 2  _\n3. + 1 2 ⇓ 3 on 1, 2").isValid("_(_ _)");
        ReadOutcome.of("calc", LEAVES + "(3) 2 ≠ 0   side condition\n(4) / 1 2 ⇓ 0  Div on (1), (2), (3)")
                .isValid("Div(Num Num c)");
        ReadOutcome.of("calc", LEAVES + "(3) / 1 2 ⇓ 0  Div on (1), (2), since 2 ≠ 0")
                .isValid("Div(Num Num c)");
        assertThat(ReadOutcome.of("calc", "(1) 1 ⇓ 1  ?\n(2) + 1 1 ⇓ 2  Add on 1, 1")
                        .findings())
                .containsExactly("1:5 hole");
        assertThat(ReadOutcome.of("calc", "(1) / 1 0 ⇓ 5  Assume").verdict()).isEqualTo(Verdict.INCOMPLETE);
    }

    @Test
    void tellsARuleFromAConstructorOfItsName() {
        ReadOutcome.of("for", "(1) (Break, {}) ⇓t (Rbreak, {}) Break").isValid("Break");
        ReadOutcome.of("calc", "(1) 3 ⇓ 3\n(2) Add(3, 3) ⇓ 6 Add(1, 1)").isValid("Add(_ _)");
    }

    @Test
    void reportsALineThatIsCitedTwiceOnce() {
        ReadOutcome read = ReadOutcome.of("calc", "(1) 2 ⇓ 3  Num\n(2) + 2 2 ⇓ 6  Add on (1), (1)");
        assertThat(read.findings()).containsExactly("1:5 wrong-result");
        assertThat(read.report().findings().get(0).path().orElseThrow()).containsExactly(0);
    }

    @Test
    void namesAMisspeltRule() {
        assertThat(ReadOutcome.of("calc", LEAVES + "(3) + 1 2 ⇓ 3 Ad on (1), (2)")
                        .findings())
                .containsExactly("3:5 unknown-rule");
    }

    @Test
    void warnsOfALineThatIsNotUsed() {
        ReadOutcome read = ReadOutcome.of("calc", LEAVES + "(3) + 1 1 ⇓ 2  Add on (1), (1)");
        assertThat(read.findings()).containsExactly("2:5 unused");
        assertThat(read.verdict()).isEqualTo(Verdict.VALID);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(3) + 1 2 ⇓ 3  Add on (1), (3) | 3:29 syntax | cites itself",
                "(3) + 1 2 ⇓ 3  Add on (1), (4) | 3:29 syntax | no line 4",
                "(2) + 1 2 ⇓ 3  Add on (1), (2) | 3:1 syntax | number 2 too",
                "+ 1 2 ⇓ 3  Add on (1), (2)     | 3:1 syntax | line's number",
                "(3) + 1 ⇓ 3  Add on (1), (2)   | 3:9 syntax | found `⇓`",
                "(3) 2 ≠ 0                      | 3:5 syntax | side condition",
            })
    void refuses(String last, String finding, String words) {
        ReadOutcome.of("calc", LEAVES + last).isUnreadable(finding, words);
    }

    @Test
    void refusesALineThatReadsTwoWays() {
        RuleSystem beta = system("""
                syntax
                  x : name
                  t ::= x | t t
                precedence
                  left t t
                judgment t ⇓ t'  input t
                ----- Same
                t ⇓ t
                """);
        ReadOutcome.of(beta, "(1) f ⇓ f Same".getBytes(UTF_8), null).isUnreadable("1:11 syntax", "two ways");
        ReadOutcome.of(beta, "(1) f ⇓ f by Same".getBytes(UTF_8), null).isValid("Same");
        ReadOutcome.of(beta, "(1) f ⇓ f  Same".getBytes(UTF_8), null).isValid("Same");
    }

    @Test
    void readsSeveralProofsUnderHeadings() {
        String text = "1. Derive the first\n(1) 1 ⇓ 1  Num\n\n2. And the second\n(1) 2 ⇓ 3  Num\n\n(1) 4 ⇓ 4  Num";
        assertThat(ReadOutcome.of("calc", text).findings()).containsExactly("5:5 wrong-result");
        ReadOutcome.of("calc", text, "1 ⇓ ?").isValid("Num");
    }

    @Test
    void readsASequenceWithASideDerivation() {
        String shape = "M-Trans(M-Step(E-IsZero(E-PredZero)) M-Step(E-IsZeroZero))";
        ReadOutcome.of("uae", TWO_STEPS + "(7) iszero pred 0 →* true   E-intro on (1) to (6)", "iszero pred 0 →* ?")
                .isValid(shape);
        ReadOutcome.of("uae", TWO_STEPS).isValid(shape);
    }

    @Test
    void readsAnArrowOverSeveralStepsAsItsClosure() {
        String text = TWO_STEPS + "(7) iszero pred 0 → true   E-intro on (1) to (6)";
        assertThat(ReadOutcome.of("uae", text, "iszero pred 0 →* ?").findings()).containsExactly("7:5 several-steps");
        assertThat(ReadOutcome.of("uae", text, "iszero pred 0 → ?").findings())
                .containsExactly("7:5 wrong-goal", "7:5 several-steps");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "iszero pred 0 → true    E-intro on (1) to (5)",
                "iszero pred 0 →* true   E-intro on (1) to (5)",
                "iszero 0 →* true        E-intro on (1) to (6)",
                "true → true             E-intro on (6) to (6)",
            })
    void refusesAConclusionThatTheSequenceDoesNotReach(String last) {
        ReadOutcome read = ReadOutcome.of("uae", TWO_STEPS + "(7) " + last);
        assertThat(read.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(read.findings())
                .filteredOn(finding -> !finding.endsWith("unused"))
                .containsExactly("7:5 wrong-result");
    }

    @Test
    void findsAWrongStepOnItsOwnLineEvenIfTheConclusionIsTrue() {
        ReadOutcome read =
                ReadOutcome.of("uae", "(1) pred 0\n(2) true  E-PredZero on (1)\n(3) pred 0 → 0  E-intro on (1) to (2)");
        assertThat(read.findings()).containsExactly("3:5 wrong-result", "2:5 wrong-result");
    }

    @Test
    void refusesToSpanTermsThatNoStepsJoin() {
        ReadOutcome.of("uae", TWO_STEPS + "(7) pred 0 →* true  E-intro on (2) to (6)")
                .isUnreadable("7:5 syntax", "No sequence of steps");
    }

    @Test
    void readsSequencesOfOtherSystems() {
        ReadOutcome.of(
                        "lambda",
                        "1. (λx. x) (λy. y) (λz. z)\n2. (λx. x) (λy. y) → λy. y   E-AppAbs\n"
                                + "3. → (λy. y) (λz. z)   E-App1 on 1, 2\n4. → λz. z   E-AppAbs")
                .isValid("M-Trans(M-Step(E-App1(E-AppAbs)) M-Step(E-AppAbs))");
        ReadOutcome.of("copl/ReduceNatExp", """
                (1) Z plus Z is Z   P-Zero
                (2) Z + Z           Assume
                (3) Z               DR-Plus on (2), (1)
                (4) Z + Z -d-> Z    E-intro on (2) to (3)
                """).isValid("DR-Plus(P-Zero)");
    }

    @Test
    void buildsTheClosureFromWhateverRulesTheSystemHas() {
        String machine = """
                syntax
                  n, k : integer
                judgment ⟨n, k⟩ → ⟨n', k'⟩   input n, k
                judgment ⟨n, k⟩ →* ⟨n', k'⟩  input n, k   repeats ⟨n, k⟩ → ⟨n', k'⟩

                --- Move
                ⟨n, k⟩ → ⟨n - 1, k + 1⟩

                --- Stop
                ⟨n, k⟩ →* ⟨n, k⟩

                ⟨n, k⟩ %s ⟨n1, k1⟩    ⟨n1, k1⟩ %s ⟨n2, k2⟩
                --- More
                ⟨n, k⟩ →* ⟨n2, k2⟩
                """;
        byte[] text =
                "(1) <2, 0>\n(2) <1, 1>  Move\n(3) <0, 2>  Move\n(4) <2, 0> ->* <0, 2>  E-intro 1-3".getBytes(UTF_8);
        ReadOutcome.of(system(machine.formatted("→", "→*")), text, null).isValid("More(Move More(Move Stop))");
        ReadOutcome.of(system(machine.formatted("→*", "→")), text, null).isValid("More(More(Stop Move) Move)");
    }

    @Test
    void sharesLinesThatEachCiteTheLastTwice() {
        StringBuilder text = new StringBuilder("(1) 0 →* 0  M-Refl\n");
        for (int line = 2; line <= 80; line++) {
            text.append("(%d) 0 →* 0  M-Trans on (%d), (%d)\n".formatted(line, line - 1, line - 1));
        }
        ReadOutcome read = ReadOutcome.of("uae", text.toString());
        assertThat(List.of(read.verdict(), read.report().steps())).containsExactly(Verdict.VALID, 80);
    }

    private static RuleSystem system(String rules) {
        return SystemLoader.named("own", RuleFileResolver.of(name -> Optional.of("system own\n" + rules)));
    }
}
