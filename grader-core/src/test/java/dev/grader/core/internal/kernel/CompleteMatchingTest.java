package dev.grader.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.internal.language.RuleSystem;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A step is right if any way of reading it is an instance. */
class CompleteMatchingTest {
    private static final String SEQUENCES = """
            syntax
              n : integer
              x : name
              w ::= n | gap | w + w
              row ::= ε | row + x
            precedence
              associative  w + w
            helper w has w'    input w
            function length(w) : n
              length(w1 + w2) = length(w1) + length(w2)
              length(w) = 1
            judgment w ↝ w'    input w
            judgment w holds w'    input w, w'
            judgment w weighs n    input w
            judgment row ends x    input row

            ---- Close
            w1 + gap + w2 ↝ w1 + w2

            ---- Rotate
            w1 + w2 ↝ w2 + w1

            ----
            w1 + w2 + w3 has w2

            w has w'
            ---- Holds
            w holds w'

            ---- Weighs
            w weighs length(w)

            ---- Ends
            row + x ends x
            """;

    private static final String BINDERS = """
            syntax
              x, y : name
              n : integer
              p ::= nil | send x | new x. p | both p p
              σ : map x to n
            binder new x. p    binds x in p
            helper p widens p'    input p
            helper p peels p'    input p
            helper p spares x    input p
            judgment p shows p'    input p
            judgment p ≡ p'    input p    main
            judgment p opens p'    input p
            judgment p ≈ p'    input p, p'
            judgment σ grows σ'    input σ

            x ∉ p2
            ---- Extrude
            both (new x. p1) p2 ≡ new x. both p1 p2

            x ∉ p2
            ----
            both (new x. p1) p2 widens new x. both p1 p2

            p widens p'
            ---- Opens
            p opens p'

            ----
            new x. p peels p

            x ∉ p
            ----
            p spares x

            p peels p1    p1 spares x
            ---- Shows
            p shows both p1 (send x)

            p1 ≈ p2
            ---- Under
            new x. p1 ≈ new x. p2

            x ∉ dom σ    y ∉ dom σ    x ≠ y
            ---- Grows
            σ grows σ[x := 1][y := 2]
            """;

    @Test
    void everyCutOfASequenceIsTried() {
        StepFixture.of(SEQUENCES)
                .accepts(
                        "1 + gap + 2 + gap + 3 ↝ 1 + gap + 2 + 3",
                        "1 + gap + 2 + gap + 3 ↝ 1 + 2 + gap + 3",
                        "1 + 2 + 3 ↝ 3 + 1 + 2")
                .refuses("1 + gap + 2 + gap + 3 ↝ 1 + 2 + 3", "1 + 2 + 3 ↝ 3 + 2 + 1");
    }

    @Test
    void aHelperTriesEveryCutToo() {
        StepFixture.of(SEQUENCES)
                .accepts("1 + 2 + 3 + 4 + 5 holds 3 + 4")
                .refuses("1 + 2 + 3 + 4 + 5 holds 2 + 4", "1 + 2 + 3 holds 3");
    }

    @Test
    void aFunctionOnALongSequenceStopsAtItsFirstCut() {
        StepFixture.of(SEQUENCES).accepts("7 + ".repeat(2_999) + "7 weighs 3000");
    }

    @Test
    void aListIsNotRegroupedLikeASequenceOfTheSameShape() {
        StepFixture.of(SEQUENCES).accepts("a + b + c ends c").refuses("a + b + c ends b");
    }

    @Test
    void theSolverFindsTheResultOfEveryCut() {
        assertThat(Systems.eval(Systems.of(SEQUENCES), "1 + 2 + 3")).isEqualTo("2 + 3 + 1 | 3 + 1 + 2");
    }

    @Test
    void cutsThatShareTheirPremisesTakePolynomialTime() {
        RuleSystem summing = Systems.of("""
                syntax
                  n : integer
                  w ::= put n | w; w
                precedence
                  associative  w; w
                judgment w ⇓ n    input w

                ---- Put
                put n ⇓ n

                w1 ⇓ n1    w2 ⇓ n2
                ---- Both
                w1; w2 ⇓ n1 + n2
                """);
        assertThat(Systems.eval(
                        summing,
                        IntStream.rangeClosed(1, 40).mapToObj(n -> "put " + n).collect(Collectors.joining("; "))))
                .isEqualTo("820");
    }

    @Test
    void aConditionOnABoundNameHoldsIfItHoldsForSomeRenaming() {
        for (String judgment : List.of("≡", "opens")) {
            StepFixture.of(BINDERS)
                    .accepts("both (new k. send k) (send k) " + judgment + " new q. both (send q) (send k)")
                    .refuses("both (new k. send k) (send k) " + judgment + " new k. both (send k) (send k)");
        }
        assertThat(Systems.eval(Systems.of(BINDERS), "both (new k. send k) (send k)"))
                .startsWith("new k1.");
    }

    @Test
    void twoBindersMayBeOpenedWithAnyNameThatCapturesNothing() {
        StepFixture.of(BINDERS)
                .accepts(
                        "new k. nil ≈ new q. send q by Under { nil ≈ send w ? }",
                        "new k. send q ≈ new q. send k by Under { send q ≈ send k ? }")
                .refuses("new k. send q ≈ new q. send q by Under { send q ≈ send q ? }");
    }

    @Test
    void aFreshNameThatOnlyAComputedTermShowsMayBeAnyName() {
        StepFixture.of(BINDERS)
                .accepts("{k := 0} grows {k := 0, q := 1, w := 2}")
                .refuses("{k := 0} grows {k := 1, w := 2}", "{} grows {w := 2}");
    }

    @Test
    void aHelperMayGiveAnyNameThatItIsFreeToChoose() {
        StepFixture.of(BINDERS)
                .accepts("new k. send k shows both (send q) (send w)", "new k. send k shows both (send q) (send k)")
                .refuses(
                        "new k. send k shows both (send q) (send q)",
                        "new k. both (send k) (send q) shows both (both (send q) (send q)) (send w)");
    }

    @Test
    void theSolverKeepsTwoFreshNamesApart() {
        RuleSystem system = Systems.of(BINDERS);
        assertThat(Systems.solver(system)
                        .derive(Systems.goal(system, "{} grows ?"))
                        .derivation())
                .isNotNull();
    }
}
