package dev.grader.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.internal.language.RuleSystem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Partial credit in the cases that generated trees do not reach. */
class PartialCreditTest {
    private static final String SEVEN = """
            + * 2 3 - 5 1 => %d by Add {
              * 2 3 => %d by Mul { 2 => 2 by Num {}; 3 => 3 by Num {} };
              - 5 1 => %d by Sub { 5 => 5 by Num {}; 1 => 1 by Num {} }
            }""";

    @ParameterizedTest
    @ValueSource(strings = {"", "+ * 2 3 - 5 1 => ?", "+ * 2 3 - 5 1 => 10"})
    void oneSlipOfSevenStepsCostsOneAndTwoThatCancelCostTwo(String goal) {
        assertThat(score("calc", SEVEN.formatted(11, 6, 4), goal)).isEqualTo(0.8571);
        assertThat(score("calc", SEVEN.formatted(11, 7, 4), goal)).isEqualTo(0.8571);
        assertThat(score("calc", SEVEN.formatted(10, 7, 3), goal)).isEqualTo(0.7142);
    }

    @Test
    void aSlipInASevenStepRunLeavesMostOfTheCredit() {
        String run = """
                iszero pred 0 ->* false by M-Trans {
                  iszero pred 0 ->* iszero 1 by M-Step {
                    iszero pred 0 -> iszero 1 by E-IsZero { pred 0 -> 1 by E-PredZero {} } };
                  iszero 1 ->* false by M-Step { iszero 1 -> false by E-IsZeroSucc {} }
                }""";

        assertThat(score("uae", run, "iszero pred 0 ->* ?")).isEqualTo(0.8333);
        assertThat(score("uae", run, "")).isEqualTo(0.8333);
    }

    @Test
    void aLeapToAnotherRunIsNoSlip() {
        String mine = "pred pred pred pred 0";
        String theirs = "if iszero pred 2 then 0 else iszero pred pred 2";
        String leap = "%s ->* true by M-Trans { %s ->* %s by M-Step { %s -> %s by E-PredZero {} }; %s }"
                .formatted(mine, mine, theirs, mine, theirs, derived("uae", theirs + " ->* ?"));

        assertThat(score("uae", leap, mine + " ->* ?")).isZero();
    }

    @Test
    void aRunFromAGuessedTermEarnsNothing() {
        String guess = "iszero pred 0 ->* false by M-Trans { iszero pred 0 ->* iszero pred 2 ?; %s }";

        assertThat(score("uae", guess.formatted(derived("uae", "iszero pred 2 ->* ?")), "iszero pred 0 ->* ?"))
                .isZero();
        assertThat(score("uae", "pred 0 ->* pred 0 by M-Refl {}", "pred 0 ->* ?"))
                .isZero();
    }

    @Test
    void aStepOffTheSolversPathCountsWhereTheRulesAllowIt() {
        String sum = "(Z + Z) * (Z + Z)";
        for (String next : List.of("Z * (Z + Z) by R-TimesL", "(Z + Z) * Z by R-TimesR")) {
            String term = next.substring(0, next.indexOf(" by"));
            String run = "%s -*-> Z by MR-Multi { %s -*-> %s by MR-One { %s ---> %s { Z + Z ---> Z ? } }; %s -*-> Z ? }"
                    .formatted(sum, sum, term, sum, next, term);

            assertThat(score("copl/ReduceNatExp", run, sum + " -*-> Z")).isEqualTo(0.2307);
        }
    }

    @Test
    void whatFollowsFromASlipInAGuardIsCredited() {
        String other = """
                if zero?(z) then succ(z) else pred(succ(z)) => z by eif-f {
                  zero?(z) => false by ezero?-z { z => z by ez {} };
                  pred(succ(z)) => z by epred { succ(z) => succ(z) by esucc { z => z by ez {} } }
                }""";

        assertThat(score("ba", other, "")).isEqualTo(0.8);
    }

    @Test
    void theBranchThatIsNotTakenEarnsNothing() {
        String tree = "if true then z else zero?(z) => true by eif-t { true => true by etrue {}%s }";

        assertThat(score("ba", tree.formatted("; " + derived("ba", "zero?(z) => ?")), ""))
                .isEqualTo(score("ba", tree.formatted(""), ""));
    }

    @ParameterizedTest
    @CsvSource({"10, 0.0357", "1000000, 0.0005"})
    void aSlipThatSkipsALoopEarnsOnlyWhatWasDone(int turns, double expected) {
        String tree = """
                <while i < N do i := i + 1 od, {i := 0}> => {i := 0} by WHILE1 {
                  <i < N, {i := 0}> =>b false by REL { <i, {i := 0}> =>e 0 by VAR {}; <N, {i := 0}> =>e N by CONST {} }
                }""";

        // Ten turns take 84 steps. A million are more than the solver follows, and count as its budget.
        assertThat(score("imp", tree.replaceAll("\\bN\\b", String.valueOf(turns)), ""))
                .isEqualTo(expected);
    }

    @Test
    void aSlipThatLengthensALoopEarnsNoMoreThanAnyOther() {
        String loop = "<x := 2; while x > 0 do x := x - 1 od, {}> => ?";
        String longer = derived("imp", loop.replace("2", "20"))
                .replace("x := 20;", "x := 2;")
                .replace("⟨x := 20,", "⟨x := 2,");

        assertThat(score("imp", longer.replace("⟨20, {}⟩", "⟨2, {}⟩"), loop)).isEqualTo(0.9565);
    }

    @Test
    void aSequenceMayBeCutElsewhereThanTheSolverCutsIt() {
        String tree = """
                <skip; x := 1; skip, {}> => {x := 1} by SEQ {
                  <skip; x := 1, {}> => {x := 1} by SEQ { <skip, {}> => {} by SKIP {}; <x := 1, {}> => {x := 1} ? };
                  <skip, {x := 1}> => {x := 1} by SKIP {}
                }""";

        assertThat(score("imp", tree, "")).isEqualTo(0.6666);
    }

    @Test
    void aStuckGoalIsScoredByTheTreeItself() {
        assertThat(score("calc", "/ 1 0 => 0 by Div { 1 => 1 by Num {}; 0 => 0 by Num {} }", ""))
                .isEqualTo(0.6666);
        assertThat(score("calc", "/ + 1 1 0 => 0 by Div { + 1 1 => 2 ?; 0 => 0 by Num {} }", ""))
                .isEqualTo(0.1666);
    }

    @Test
    void aTermThatHasNoTypeNeedsAStepForEachPart() {
        String tree = "|- 1 + (if true then 2 else false) : int by T-Plus { |- 1 : int by T-Int {}; %s ? }";

        assertThat(score("copl/TypingML4", tree.formatted("|- if true then 2 else false : int"), ""))
                .isEqualTo(0.3333);
    }

    @Test
    void neededStepsCountEvenWhereALevelIsSkipped() {
        String flat = "+ + 1 2 3 => 6 by Add { 1 => 1 by Num {}; 2 => 2 by Num {}; 3 => 3 by Num {} }";

        assertThat(score("calc", flat, "")).isEqualTo(0.6);
    }

    @Test
    void aLineThatIsCitedTwiceIsDoneTwiceButWrongOnce() {
        String lines = """
                1. 1 => 1 by Num
                2. + 1 1 => %d by Add 1, 1
                3. * + 1 1 + 1 1 => %d by Mul 2, 2
                """;

        assertThat(score("calc", lines.formatted(2, 5), "")).isEqualTo(0.8571);
        assertThat(score("calc", lines.formatted(3, 9), "")).isEqualTo(0.8571);
    }

    @Test
    void aLinkOfARunEarnsOnceHoweverOftenItIsCited() {
        String lines = """
                1. pred 0 -> 0 by E-PredZero
                2. pred pred pred 0 -> pred pred 0 ?
                3. pred pred pred 0 ->* pred pred 0 by M-Step 2
                4. pred pred pred 0 ->* 0 by M-Trans %s
                """;

        assertThat(score("uae", lines.formatted("3, 3, 3"), "pred pred pred 0 ->* ?"))
                .isEqualTo(score("uae", lines.formatted("3"), "pred pred pred 0 ->* ?"))
                .isPositive();
    }

    @Test
    void oneSlipInAVastSharedTreeIsNotFullMarks() {
        StringBuilder defs = new StringBuilder("def t0 = 0;\n");
        StringBuilder lines = new StringBuilder("1. t0 => 0 by Num\n");
        for (int i = 1; i <= 80; i++) {
            defs.append("def t%d = + t%d t%d;\n".formatted(i, i - 1, i - 1));
            lines.append("%d. t%d => %d by Add %d, %d\n".formatted(i + 1, i, i / 80, i, i));
        }

        assertThat(score("calc", defs.toString() + lines, "")).isStrictlyBetween(0.99, 1.0);
    }

    private static String derived(String name, String goal) {
        RuleSystem system = Systems.bundled(name);
        return Systems.text(
                system,
                Systems.solver(system).derive(Systems.goal(system, goal)).derivation());
    }

    private static double score(String system, String tree, String goal) {
        Report report = Systems.check(Systems.bundled(system), tree, goal.isEmpty() ? null : goal);
        assertThat(report.verdict()).as(report.toJson()).isIn(Verdict.INVALID, Verdict.INCOMPLETE);
        return report.score();
    }
}
