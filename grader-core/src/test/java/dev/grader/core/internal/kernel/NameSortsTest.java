package dev.grader.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.core.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names of different sorts are different, however they are spelt. */
class NameSortsTest {
    private static final String POLYMORPHIC = """
            syntax
              x : name
              α : name
              f : name
              n : integer
              e ::= x | fun x : τ => e | fun α => e | call e e | at e τ | e ! f | e ! n
              τ ::= α | num | τ → τ
              Γ ::= ε | Γ, x : τ
              ρ : map x to n
            binder
              fun x : τ => e    binds x in e
              fun α => e    binds α in e
            judgment e ↝ e'    input e
            judgment Γ spares α    input Γ, α
            judgment ρ lacks x    input ρ, x

            ---- Call
            call (fun x : τ => e1) e2 ↝ [x ↦ e2]e1

            ---- At
            at (fun α => e) τ ↝ [α ↦ τ]e

            α ∉ Γ
            ---- Spares
            Γ spares α

            x ∉ ρ
            ---- Lacks
            ρ lacks x
            """;

    private static final String SCHEMES = """
            syntax
              x : name
              α : name
              τ ::= α | num | τ → τ | rec α. τ
              σ ::= τ | ∀α. σ
              Γ ::= ε | Γ, x : σ
            binder
              ∀α. σ    binds α in σ
              rec α. τ    binds α in τ
            precedence
              right  τ → τ
            judgment σ covers σ'    input σ, σ'
            judgment Γ closes τ as σ    input Γ, τ, σ

            σ ≽ σ'
            ---- Covers
            σ covers σ'

            σ generalises τ in Γ
            ---- Closes
            Γ closes τ as σ
            """;

    @Test
    void substitutionLeavesALabelAloneThoughAnotherProductionHasItsShape() {
        StepFixture.of(POLYMORPHIC)
                .accepts("call (fun k : num => (k ! k)) q ↝ q ! k")
                .refuses("call (fun k : num => (k ! k)) q ↝ q ! q");
    }

    @Test
    void substitutionTouchesOnlyItsOwnSort() {
        StepFixture.of(POLYMORPHIC)
                .accepts(
                        "call (fun k : num => at k k) q ↝ at q k",
                        "at (fun k => fun k : k => at k k) num ↝ fun k : num => at k num")
                .refuses(
                        "call (fun k : num => at k k) q ↝ at q q",
                        "at (fun k => fun k : k => at k k) num ↝ fun k : num => at k k");
    }

    @Test
    void aBinderCapturesAndRenamesOnlyItsOwnSort() {
        StepFixture.of(POLYMORPHIC)
                .accepts(
                        "call (fun k : num => fun q => at k q) q ↝ fun w => at q w",
                        "call (fun k : num => fun q => at k q) q ↝ fun q => at q q")
                .refuses("call (fun k : num => fun q => at k q) q ↝ fun w => at w w");
    }

    @Test
    void freshnessLooksAtOneSortAndAtTheKeysOfAMap() {
        StepFixture.of(POLYMORPHIC)
                .accepts("k : num spares k", "{q := 1} lacks k")
                .refuses("q : k spares k", "{k := 1} lacks k");
    }

    @Test
    void aBinderDoesNotBindTheKeysOfAMap() {
        StepFixture.of("""
                        syntax
                          x : name
                          ρ : map x to e
                          e ::= x | fun x => e | call e e | rec ρ
                        binder
                          fun x => e    binds x in e
                        judgment e ↝ e'    input e

                        ---- Call
                        call (fun x => e1) e2 ↝ [x ↦ e2]e1
                        """)
                .accepts(
                        "call (fun k => rec {k := k}) q ↝ rec {k := q}",
                        "call (fun w => fun k => rec {k := k}) w ↝ fun q => rec {k := q}")
                .refuses(
                        "call (fun k => rec {k := k}) q ↝ rec {q := q}",
                        "call (fun w => fun k => rec {k := k}) w ↝ fun q => rec {q := q}");
    }

    @Test
    void generalisationIgnoresATermVariableThatIsSpeltAlike() {
        StepFixture.of(SCHEMES)
                .accepts("k : num closes k → k as ∀k. k → k")
                .refuses(
                        "q : k closes k → k as ∀k. k → k",
                        "closes num → num as ∀k. k → k",
                        "closes k → k as ∀q. q → k");
    }

    @Test
    void aSchemeCanBeAnInstanceOfAScheme() {
        StepFixture.of(SCHEMES)
                .accepts("∀k. k → k covers ∀q. q → q", "∀k. ∀q. k → q covers ∀q. q → num", "∀k. k covers ∀q. ∀w. q → w")
                .refuses("∀k. k → k covers ∀k. ∀q. k → q", "∀k. k → q covers ∀q. q → q", "k → k covers ∀k. k → k");
    }

    @Test
    void aRecursiveTypeIsNotAScheme() {
        StepFixture.of(SCHEMES)
                .accepts("∀k. k covers rec q. q → q")
                .refuses("rec q. q → q covers num → num", "∀k. k → k covers rec q. q → q");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "e ::= id | addr",
                "e ::= get id | get addr",
                "e ::= a | b\n  a ::= box id\n  b ::= box addr",
                "e ::= in a | in b\n  a ::= nil | id\n  b ::= addr"
            })
    void aGrammarThatCannotTellTwoSortsApartIsRefused(String productions) {
        String file = "syntax\n  id : name\n  addr : name%s\n  " + productions + "\njudgment e ok    input e\n";
        assertThatThrownBy(() -> Systems.of(file.formatted(""))).hasMessageContainingAll(":4:", "sort id", "sort addr");
        assertThat(Systems.of(file.formatted(", marked @")).rules()).isEmpty();
    }
}
