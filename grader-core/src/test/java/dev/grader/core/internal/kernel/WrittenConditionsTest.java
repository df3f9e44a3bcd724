package dev.grader.core.internal.kernel;

import org.junit.jupiter.api.Test;

/** A side condition that is written out must be the rule's own, about the rule's own terms. */
class WrittenConditionsTest {
    private static final String RULES = """
            syntax
              n : integer
              x : name
              f : name
              e ::= n | x | e * e | e; e | half n | small n n | pick f f | differ e e
              σ : map x to n
            precedence
              associative  e; e
              left  e * e
            function twice(n) : n
              twice(n) = n + n
            notation dbl n  means  twice(n)
            judgment e ↝ e'    input e
            judgment σ is x    input σ, x

            n = n1 * n2
            ---- Mul
            n1 * n2 ↝ n

            any n'    twice(n') = n
            ---- Half
            half n ↝ n'

            n1 + n2 < 10
            ---- Small
            small n1 n2 ↝ 0

            f1 ≠ f2
            ---- Pick
            pick f1 f2 ↝ 0

            e1 ≠ e2
            ---- Differ
            differ e1 e2 ↝ 0

            σ = {x := 1}
            ---- Is
            σ is x
            """;

    @Test
    void anEquationMustShowTheRulesOwnCall() {
        StepFixture.of(RULES)
                .accepts(
                        "2 * 6 ↝ 12 by Mul { 12 = 2 * 6 }",
                        "2 * 6 ↝ 12 by Mul { 2 * 6 = 12 }",
                        "2 * 6 ↝ 12 by Mul { 10 + 2 = (1 + 1) * 6 }",
                        "half 8 ↝ 4 by Half { twice(4) = 8 }",
                        "half 8 ↝ 4 by Half { dbl 4 = 8 }")
                .refuses(
                        "2 * 6 ↝ 12 by Mul { 12 = 3 * 4 }",
                        "2 * 6 ↝ 12 by Mul { 12 = 12 }",
                        "2 * 2 ↝ 4 by Mul { 4 = 2 + 2 }",
                        "half 8 ↝ 4 by Half { 4 + 4 = 8 }",
                        "half 8 ↝ 4 by Half { 8 = 8 }");
    }

    @Test
    void aComparisonMayShowTheCallOrItsValue() {
        StepFixture.of(RULES)
                .accepts("small 2 3 ↝ 0 by Small { 2 + 3 < 10 }", "small 2 3 ↝ 0 by Small { 5 < 10 }")
                .refuses(
                        "small 2 3 ↝ 0 by Small { 1 + 4 < 10 }",
                        "small 2 3 ↝ 0 by Small { 4 < 10 }",
                        "small 2 3 ↝ 0 by Small { 2 + 3 / 0 < 10 }");
    }

    @Test
    void aConditionIsReadInWhicheverSortTheRuleHas() {
        StepFixture.of(RULES)
                .accepts(
                        "pick k q ↝ 0 by Pick { k ≠ q }",
                        "differ (2 * 3) 6 ↝ 0 by Differ { 2 * 3 ≠ 6 }",
                        "differ (1; 2) 3 ↝ 0 by Differ { (1; 2) ≠ 3 }",
                        "{k := 1} is k by Is { {k := 1} = {k := 1} }")
                .refuses("pick k q ↝ 0 by Pick { k ≠ w }", "differ (2 * 3) 6 ↝ 0 by Differ { 3 * 2 ≠ 6 }");
    }
}
