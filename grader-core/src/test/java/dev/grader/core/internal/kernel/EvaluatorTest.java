package dev.grader.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.check.StepVerdicts;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Functions and helper judgments, as the kernel uses them. A lost answer matters too: it makes a normal form. */
class EvaluatorTest {
    private static final String LISTS = """
            syntax
              n : integer
              k : natural
              l ::= nil | n :: l
            judgment l ⇓ n    input l
            helper n occurs in l    input l

            ---
            n occurs in n :: l

            n occurs in l
            ---
            n occurs in n' :: l

            """;

    @Test
    void aFunctionHasTheValueOfItsFirstEquationThatGivesOneOfItsSort() {
        StepFixture.of(LISTS + """
                        function largest(l) : k
                          largest(n :: nil) = n + 0
                          largest(n :: l) = n + 0    where n ≥ largest(l)
                          largest(n :: l) = largest(l)
                          largest(n :: l) = 0

                        --- Largest
                        l ⇓ largest(l)
                        """)
                .accepts("4 :: 9 :: 2 :: nil ⇓ 9", "9 :: 4 :: nil ⇓ 9", "-1 :: nil ⇓ 0")
                .refuses("9 :: 4 :: nil ⇓ 4", "9 :: 4 :: nil ⇓ 0", "nil ⇓ 0", "-1 :: nil ⇓ -1");
    }

    @Test
    void aFunctionTakesOnlyArgumentsOfItsSorts() {
        StepFixture.of(LISTS + """
                        function same(k) : n
                          same(k) = 7
                          same(0 - 1) = 7

                        function outer(n) : n
                          outer(n) = same(n + 0)

                        --- Direct
                        n :: nil ⇓ same(n + 0)

                        --- Within
                        n :: n :: nil ⇓ outer(n)
                        """)
                .accepts("1 :: nil ⇓ 7", "1 :: 1 :: nil ⇓ 7")
                .refuses("-1 :: nil ⇓ 7", "-1 :: -1 :: nil ⇓ 7");
    }

    @Test
    void everyAnswerOfAHelperIsTriedAndNoOther() {
        StepFixture trial = StepFixture.of(LISTS + """
                helper l sums n    input l

                n1 occurs in l    n2 occurs in l    n1 < n2
                ---
                l sums n1 + n2

                n1 occurs in l    l sums n2    n1 > 16
                --- Sum
                l ⇓ n2 - n1
                """);
        String list = "1 :: 2 :: 4 :: 2 :: 8 :: 16 :: 32 :: nil ⇓ ";
        for (int sum = 0; sum < 50; sum++) {
            if (Integer.bitCount(sum) == 2) {
                trial.accepts(list + (sum - 32));
            } else {
                trial.refuses(list + (sum - 32));
            }
        }
    }

    @Test
    void aHelperThatNeedsItselfHasExactlyWhatItsRulesDerive() {
        String edges = """
                helper n1 leads n2    input n1
                helper n1 reaches n2    input n1

                ---
                1 leads 2

                ---
                2 leads 3

                ---
                2 leads 4

                ---
                3 leads 1

                ---
                4 leads 5

                ---
                6 leads 1

                n1 reaches n2
                --- Reach
                n1 :: nil ⇓ n2

                n1 leads n2
                ---
                n1 reaches n2

                """;
        for (String premises : List.of("n1 reaches n2    n2 leads n3", "n1 leads n2    n2 reaches n3")) {
            StepFixture.of(LISTS + edges + premises + "\n---\nn1 reaches n3")
                    .accepts("1 :: nil ⇓ 1", "1 :: nil ⇓ 5", "6 :: nil ⇓ 4", "4 :: nil ⇓ 5")
                    .refuses("1 :: nil ⇓ 6", "4 :: nil ⇓ 4", "4 :: nil ⇓ 1");
        }
    }

    @Test
    void aRuleThatEndsInAnotherQueryStillChecksWhatComesBack() {
        StepFixture.of(LISTS + """
                        helper l natural n    input l
                        helper l repeats n    input l
                        helper l twice n1, n2    input l
                        helper l pair n1, n2    input l

                        k occurs in l
                        ---
                        l natural k

                        n occurs in l
                        ---
                        n :: l repeats n

                        ---
                        n1 :: n2 :: l pair n1, n2

                        l pair n, n
                        ---
                        l twice n, n

                        l natural n
                        --- Natural
                        l ⇓ n

                        l repeats n
                        --- Repeats
                        l ⇓ n

                        l twice n, n'
                        --- Twice
                        l ⇓ n'
                        """)
                .accepts(
                        "-1 :: 2 :: nil ⇓ 2 by Natural {}",
                        "1 :: 2 :: 1 :: nil ⇓ 1 by Repeats {}",
                        "1 :: 1 :: nil ⇓ 1 by Twice {}")
                .refuses(
                        "-1 :: 2 :: nil ⇓ -1 by Natural {}",
                        "1 :: 2 :: 1 :: nil ⇓ 2 by Repeats {}",
                        "1 :: 2 :: nil ⇓ 2 by Twice {}");
    }

    /** The names {@code Aa} and {@code BB} have one hash, and so have the queries about them. */
    @Test
    void queriesWithOneHashAreToldApart() {
        StepFixture.of("""
                        syntax
                          x : name
                          l ::= nil | x :: l
                        judgment l1, l2 ⇓ l3, l4    input l1, l2
                        function copy(l) : l
                          copy(nil) = nil
                          copy(x :: l) = x :: copy(l)

                        --- Copy
                        l1, l2 ⇓ copy(l1), copy(l2)
                        """)
                .accepts("Aa :: nil, BB :: nil ⇓ Aa :: nil, BB :: nil")
                .refuses("Aa :: nil, BB :: nil ⇓ Aa :: nil, Aa :: nil");
    }

    @Test
    void aTermIsANormalFormOnlyIfNoRuleGivesItAStep() {
        StepFixture trial = StepFixture.of(LISTS.replace("judgment l ⇓ n    input l", """
                judgment l → l'    input l
                judgment l →* l'    input l    repeats l → l'""") + """
                --- Refl
                l →* l

                n occurs in l    n > 9
                --- Large
                0 :: l → n :: nil

                n occurs in l    n < -9
                --- Small
                0 :: l → n :: nil

                l → l'
                --- Skip
                1 :: l → l'

                l → l'
                --- Under
                2 :: l → 2 :: l'
                """);
        List<String> unfinished = new ArrayList<>();
        List<String> steppers =
                List.of("0 :: 5 :: 10", "0 :: 5 :: -10 :: 6", "1 :: 1 :: 1 :: 0 :: 10", "2 :: 1 :: 0 :: 10");
        List<String> all = new ArrayList<>(List.of("0 :: 5 :: 9", "1 :: 1 :: 0", "2 :: 3 :: 10"));
        all.addAll(steppers);
        for (String list : all) {
            StepVerdicts verdicts =
                    trial.judge("%s :: nil →* %1$s :: nil by Refl {}".formatted(list), list + " :: nil →* ?");
            assertThat(verdicts.hitLimit()).isFalse();
            if (verdicts.verdict() != Verdict.VALID) {
                unfinished.add(list);
            }
        }
        assertThat(unfinished).isEqualTo(steppers);
    }

    @Test
    void eachQueryWithinAHelperGetsItsOwnAnswers() {
        StepFixture.of(LISTS + """
                        helper l1, l2 share n    input l1, l2
                        helper l flips n1, n2    input l
                        helper l starts n1, n2    input l
                        helper l less k    input l

                        n occurs in l1    n occurs in l2    n ≠ 3    1 ≤ 12 / n
                        ---
                        l1, l2 share n

                        n occurs in l1    n > 99    n occurs in l2
                        ---
                        l1, l2 share n

                        ---
                        n1 :: n2 :: l starts n1, n2

                        l starts n2, n1
                        ---
                        l flips n1, n2

                        ---
                        n :: l less n - 1

                        l, 0 :: 1 :: 3 :: 100 :: nil share n
                        --- Share
                        l ⇓ n

                        l flips n, n'
                        --- Flip
                        l ⇓ n

                        l less n + 0
                        --- Less
                        n :: l ⇓ n
                        """)
                .accepts(
                        "0 :: 1 :: 2 :: nil ⇓ 1 by Share {}",
                        "100 :: 101 :: nil ⇓ 100 by Share {}",
                        "1 :: 2 :: nil ⇓ 2 by Flip {}",
                        "0 :: 1 :: nil ⇓ 0 by Less {}")
                .refuses(
                        "1 :: 2 :: nil ⇓ 2 by Share {}",
                        "0 :: nil ⇓ 0 by Share {}",
                        "3 :: nil ⇓ 3 by Share {}",
                        "101 :: nil ⇓ 101 by Share {}",
                        "101 :: nil ⇓ 100 by Share {}",
                        "1 :: 2 :: nil ⇓ 1 by Flip {}",
                        "-1 :: 0 :: nil ⇓ -1 by Less {}");
    }

    /** While one of two helpers waits on the other, its answers are not yet all, and must not be kept as if they were. */
    @Test
    void helpersThatNeedEachOtherLoseNoAnswer() {
        StepFixture.of(LISTS + """
                        helper n1 even n2    input n1
                        helper n1 odd n2    input n1

                        ---
                        n even 0

                        n odd n1    n1 < n
                        ---
                        n even n1 + 1

                        n even n1    n1 < 0
                        ---
                        n even n1 + 0

                        n even n1    n1 < n
                        ---
                        n odd n1 + 1

                        n odd n1    n1 < 0
                        ---
                        n odd n1 + 0

                        function parity(n, n) : n
                          parity(n, n1) = 0    where n even 0    n odd n1 + 1
                          parity(n, n1) = 1

                        --- Parity
                        n :: nil ⇓ parity(30, n)
                        """).accepts("28 :: nil ⇓ 0", "27 :: nil ⇓ 1").refuses("28 :: nil ⇓ 1", "27 :: nil ⇓ 0");
    }

    @Test
    void aFunctionThatHadNoValueInsideALoopIsAskedAgain() {
        StepFixture.of(LISTS + """
                        function first(n) : n
                          first(n) = second(n)
                          first(n) = 1

                        function second(n) : n
                          second(0) = first(0)
                          second(n) = second(n - 1)    where n > 0

                        function third(n) : n
                          third(n) = second(n)
                          third(n) = 5

                        --- Both
                        nil ⇓ first(0) + third(0)
                        """).accepts("nil ⇓ 2").refuses("nil ⇓ 6");
    }

    @Test
    void aNameIsInventedOnlyWhereNothingElseGivesIt() {
        StepFixture.of("""
                        extends lambda
                        judgment t ⇓ t'    input t
                        helper t heads x    input t

                        ---
                        x t heads x

                        function head(t) : t
                          head(t1 t2) = x    where x ∉ t2    t1 t2 heads x
                          head(t) = t

                        --- Head
                        t ⇓ head(t)
                        """).accepts("a b ⇓ a", "a a ⇓ a a").refuses("a b ⇓ a b", "a a ⇓ a");
    }

    @Test
    void aHelperThatLoopsIsALimitAndOneThatFailsIsNot() {
        StepFixture trial = StepFixture.of(LISTS + """
                helper n goes    input n

                2 goes    4 goes
                ---
                1 goes

                1 goes    4 goes
                ---
                2 goes

                n > 10    n < 20    n + 1 goes
                ---
                n goes

                n > 10    n < 20    n + 2 goes
                ---
                n goes

                n > 30    n < 40    n + 1 goes
                ---
                n goes

                n > 30    n < 40    n - 1 goes
                ---
                n goes

                n goes
                --- Goes
                n :: nil ⇓ 0
                """);
        assertThat(List.of(1, 11, 35))
                .extracting(n -> trial.judge(n + " :: nil ⇓ 0 by Goes {}", null).hitLimit())
                .containsExactly(true, false, true);
    }
}
