package dev.grader.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BuiltinFunctionsTest {
    private static TermFactory terms() {
        return new DerivationChecker(StepFixture.of("extends calc").system())
                .newContext(0)
                .terms();
    }

    /** On both sides of each size at which an integer is held or computed in another way. */
    private static List<BigInteger> edges() {
        List<BigInteger> edges = new ArrayList<>();
        for (int bits : new int[] {0, 3, 31, 32, 62, 63, 64, 100}) {
            for (int off = -1; off <= 1; off++) {
                BigInteger edge = BigInteger.TWO.pow(bits).add(BigInteger.valueOf(off));
                edges.addAll(List.of(edge, edge.negate()));
            }
        }
        return edges;
    }

    @Test
    void arithmeticIsExactAtEverySize() {
        TermFactory terms = terms();
        BuiltinFunctions builtins = new BuiltinFunctions(terms);
        for (BigInteger a : edges()) {
            for (BigInteger b : edges()) {
                Term[] parts = {terms.integer(a), terms.integer(b)};
                Map.of(Builtin.ADD, a.add(b), Builtin.SUBTRACT, a.subtract(b), Builtin.MULTIPLY, a.multiply(b))
                        .forEach((operator, value) -> assertThat(builtins.apply(operator, parts))
                                .isSameAs(terms.integer(value))
                                .hasToString(value.toString()));
                Int quotient = (Int) builtins.apply(Builtin.DIVIDE, parts);
                assertThat(quotient == null).isEqualTo(b.signum() == 0);
                if (quotient != null) {
                    assertThat(a.subtract(quotient.value().multiply(b)))
                            .isNotNegative()
                            .isLessThan(b.abs());
                }
                int order = a.compareTo(b);
                Map.of(
                                Builtin.LESS,
                                order < 0,
                                Builtin.AT_MOST,
                                order <= 0,
                                Builtin.GREATER,
                                order > 0,
                                Builtin.AT_LEAST,
                                order >= 0,
                                Builtin.EQUAL,
                                order == 0,
                                Builtin.UNEQUAL,
                                order != 0)
                        .forEach((test, holds) ->
                                assertThat(builtins.apply(test, parts)).isSameAs(terms.truthValue(holds)));
            }
        }
    }

    @Test
    void anIntegerHasAtMostTenThousandDigits() {
        TermFactory terms = terms();
        BigInteger past = BigInteger.TEN.pow(10_000);
        assertThat(terms.integer(past.subtract(BigInteger.ONE)).toString()).hasSize(10_000);
        assertThatThrownBy(() -> terms.integer(past)).hasMessageContaining("10,000 digits");
        assertThatThrownBy(() -> terms.integer(past.negate())).hasMessageContaining("10,000 digits");
    }

    @Test
    void aComputedTermMustHaveItsSort() {
        String huge = "1" + "0".repeat(30);
        StepFixture.of("""
                        syntax
                          n : integer
                          k : natural
                          x : name
                          σ : map x to k
                        judgment n1 covers n2    input n1, n2
                        judgment σ holds x as n    input σ, x, n

                        k = n1 - n2
                        --- Covers
                        n1 covers n2

                        x ∈ dom σ[x := n + 0]
                        --- Fits
                        σ holds x as n
                        """)
                .accepts("2 covers 1", "1 covers 1", huge + " covers 1", "{} holds x as 0")
                .refuses("1 covers 2", "1 covers " + huge, "{} holds x as -1");
    }

    @Test
    void aMapIsItsEntriesInAnyOrder() {
        StepFixture trial = StepFixture.of("""
                syntax
                  n : integer
                  x : name
                  σ : map x to n
                  μ : map n to n
                judgment σ at x is n    input σ, x
                judgment μ cell n is n'    input μ, n
                judgment σ has x    input σ, x
                judgment σ lacks x    input σ, x
                judgment σ set x is n gives σ'    input σ, x, n
                judgment σ test x is n    input σ, x, n

                x := n ∈ σ
                --- At
                σ at x is n

                μ(n) = n'
                --- Cell
                μ cell n is n'

                x ∈ dom σ
                --- Has
                σ has x

                x ∉ dom σ
                --- Lacks
                σ lacks x

                --- Set
                σ set x is n gives σ[x := n]

                x := n ∈ σ if n > 0
                --- Test
                σ test x is n
                """);
        String map = "{d := 4, b := 2, h := 8, f := 6, j := 10}";
        for (int n = 1; n <= 11; n++) {
            String x = Character.toString('a' + n - 1);
            String[] bound = {map + " has " + x, map + " at " + x + " is " + n, map + " test " + x + " is " + n};
            String[] unbound = {map + " lacks " + x};
            trial.accepts(n % 2 == 0 ? bound : unbound).refuses(n % 2 == 0 ? unbound : bound);
            String updated =
                    n % 2 == 0 ? map.replace(x + " := " + n, x + " := 0") : map.replace("{", "{" + x + " := 0, ");
            trial.accepts(map + " set " + x + " is 0 gives " + updated)
                    .refuses(
                            map + " set " + x + " is 0 gives " + map,
                            map + " set " + x + " is 1 gives " + updated,
                            map + " at " + x + " is 99",
                            map + " test " + x + " is 99");
        }
        trial.accepts("{10 := 1, 9 := 2, -1 := 3} cell 9 is 2", "{} test a is 0")
                .refuses("{10 := 1, 9 := 2} cell 10 is 2", "{} has a", "{a := 1} set a is 1 gives {a := 1, b := 1}");
        assertThatThrownBy(() -> trial.accepts("{a := 1, b := 2, a := 1} has a"))
                .hasMessageContaining("bound twice");
    }

    @Test
    void freshnessAndSubstitutionRespectBindersAndSorts() {
        StepFixture.of("""
                        extends lambda
                        syntax
                          t += x!
                        judgment x avoids t    input x, t
                        judgment t1 for x into t2 fits    input t1, x, t2
                        judgment t wraps t'    input t

                        x ∉ t
                        --- Avoids
                        x avoids t

                        [x ↦ t1]t2 ≠ t2
                        --- Fits
                        t1 for x into t2 fits

                        x ∉ t    t' = λx. t
                        --- Wraps
                        t wraps t'
                        """)
                .accepts("x avoids y", "x avoids λx. x", "y for x into x! fits", "x x1 wraps λz. x x1")
                .refuses(
                        "x avoids x",
                        "x avoids (λx. x) x",
                        "y y for x into x! fits",
                        "x wraps λx. x",
                        "x1 x wraps λx1. x1 x");
    }

    @Test
    void aSchemeIsInstantiatedConsistentlyAndGeneralisesOnlyWhatIsFree() {
        String let = "%s |- let x = 1 in 2 : int by T-Let { %1$s |- 1 : %s ?; %1$s%s x : %s |- 2 : int ? }";
        StepFixture.of("extends copl/PolyTypingML4")
                .accepts(
                        "f : 'a 'b. 'a -> 'b -> 'a |- f : int -> bool -> int",
                        "f : 'a. 'a -> 'b |- f : 'b list -> 'b",
                        "f : 'a. int |- f : int",
                        let.formatted("", "'a -> 'b", "", "'c 'd. 'c -> 'd"),
                        let.formatted("y : 'a", "'a -> 'b", ",", "'b. 'a -> 'b"),
                        let.formatted("y : 'a. 'a", "'a", ",", "'a. 'a"))
                .refuses(
                        "f : 'a 'b. 'a -> 'b -> 'a |- f : int -> bool -> bool",
                        "f : 'a. 'a -> 'b |- f : int -> int",
                        "f : 'a. 'a -> 'a |- f : int",
                        "f : 'a. 'a -> 'a |- f : int list",
                        "f : 'a. 'a list |- f : 'b",
                        "f : 'a |- f : int",
                        let.formatted("y : 'a", "'a", ",", "'a. 'a"),
                        let.formatted("", "int", "", "'a. 'a"),
                        let.formatted("", "int", "", "bool"),
                        let.formatted("", "'a -> 'a", "", "'b 'c. 'b -> 'c"),
                        let.formatted("", "'a -> 'a", "", "'b. 'b -> 'a"));
    }

    @Test
    void anInstanceMayNotBeCapturedInsideTheScheme() {
        StepFixture.of("""
                        syntax
                          x : name
                          t ::= x | t t | λx. t | let x = t1 in t2 | t over x
                        binder
                          t over x    binds x in t
                          λx. t    binds x in t
                          let x = t1 in t2    binds x in t2
                        precedence
                          left  t t
                        judgment t covers t'    input t, t'

                        t ≽ t'
                        --- Covers
                        t covers t'
                        """)
                .accepts(
                        "λa. a (λb. a) covers b (λc. b)",
                        "λa. λb. a b covers b a",
                        "λa. a covers λb. b",
                        "(a a) over a covers b b",
                        "let a = b in a covers let c = b in c")
                .refuses(
                        "λa. z (λb. a) covers z (λb. b)",
                        "λa. a (λb. a) covers b (λb. b)",
                        "let a = b in a covers b",
                        "(a a) over a covers b c");
    }

    @Test
    void aNameThatNothingBindsIsFreshOnlyWhereItDoesNotStand() {
        StepFixture.of("""
                        extends lambda
                        syntax
                          l : name, marked @
                          t += get l
                        judgment l avoids t    input l, t

                        l ∉ t
                        --- Avoids
                        l avoids t
                        """).accepts("@a avoids λx. get @b").refuses("@a avoids λx. get @a");
    }

    @Test
    void whatAStudentLeavesToBeComputedIsComputedByTheRules() {
        StepFixture.of("extends uae").accepts("pred 3 → succ succ 0").refuses("pred 3 → 1");
    }
}
