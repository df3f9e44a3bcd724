package dev.grader.core.internal.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.internal.derivation.explain.StuckReason;
import dev.grader.core.internal.language.RuleSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    private static final String STEPS = """
            syntax
              n : natural
            judgment n → n'     input n
            judgment n →* n'    input n    repeats n → n'    main

            n > 0
            --- Down
            n → n - 1

            """;

    private static String derive(RuleSystem system, String goal) {
        Derivation derivation =
                Systems.solver(system).derive(Systems.goal(system, goal)).derivation();
        assertThat(Systems.check(system, Systems.text(system, derivation), goal).findings())
                .isEmpty();
        return system.printer().ascii().print(derivation.conclusion);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '"', textBlock = """
            calc ~ / -7 2 ~ -4
            calc ~ * 0 / 1 0 ~ stuck
            calc-error ~ * 0 / 1 0 ~ Error
            uae ~ if iszero pred 1 then 2 else 0 ~ succ (succ 0)
            uae ~ succ true ~ stuck
            imp ~ <while true do skip od, {}> ~ diverges
            imp ~ <while x < 9 do x := (x + 1) / 2 - x + 1 od, {x := 5}> ~ diverges
            imp ~ <while true do x := x * x od, {x := 2}> ~ timeout
            for-nd ~ (Exp (Add (Assign x (Num 1)) (Assign x (Num 2))), {}) ~ (Rval 3, {x := 1}) | (Rval 3, {x := 2})
            for-nd ~ (For (Num 1) (Add (Assign x (Num 1)) (Assign x (Num 2))) (Exp (Num 0)), {}) ~ diverges
            for-oracle ~ (Exp (Add (Assign x (Num 1)) (Assign x (Num 2))), {}, true :: []) ~ (Rval 3, {x := 1}, [])
            lambda ~ (\\x. x x) (\\y. y y) ~ diverges
            copl/EvalML3 ~ |- let rec f = fun n -> 1 + f n in f 0 ~ diverges
            copl/EvalML3 ~ |- let rec f = fun n -> if n < 1 then 0 else 1 + f (n - 1) in f 60000 ~ 60000
            copl/EvalContML4 ~ |- 1 + letcc k in 10 * k 2 ~ 3
            copl/ReduceNatExp ~ (S(Z) + Z) * (S(Z) + S(Z)) ~ S(S(Z))
            copl/TypingML4 ~ |- fun f -> f f ~ stuck
            """)
    void tellsTheFourOutcomesApart(String system, String program, String outcome) {
        assertThat(Systems.eval(Systems.bundled(system), program)).isEqualTo(outcome);
    }

    @Test
    @Tag("slow")
    void aLoopThatNeverRepeatsAStateTimesOut() {
        tellsTheFourOutcomesApart("imp", "<while true do x := x + 1 od, {x := 0}>", "timeout");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '"', textBlock = """
            uae ~ pred pred 3 ->* ? ~ pred (pred (succ (succ (succ 0)))) ->* succ 0
            uae ~ pred pred 1 ->* pred 0 ~ pred (pred (succ 0)) ->* pred 0
            uae ~ true ->* ? ~ true ->* true
            for-nd ~ (Add (Assign x (Num 1)) (Assign x (Num 2)), {}) =>e (?, {x := 1}) ~ (Add (Assign x (Num 1)) (Assign x (Num 2)), {}) =>e (Rval 3, {x := 1})
            copl/TypingML4 ~ |- fun f -> f 1 < 2 : ? ~ |- fun f -> f 1 < 2 : (int -> int) -> bool
            copl/TypingML4 ~ |- fun x -> x : bool -> ? ~ |- fun x -> x : bool -> bool
            copl/PolyTypingML4 ~ |- let i = fun x -> x in if i true then i [] else 1 :: [] : ? ~ |- let i = fun x -> x in if i true then i [] else 1 :: [] : int list
            copl/CompareNat1 ~ Z is less than S(S(S(S(Z)))) ~ Z is less than S(S(S(S(Z))))
            copl/EvalRefML3 ~ |- ref (ref 1) evalto @l / @b = 1, @l = @b ~ |- ref (ref 1) evalto @l / @b = 1, @l = @b
            """)
    void derivesAGoal(String system, String goal, String conclusion) {
        assertThat(derive(Systems.bundled(system), goal)).isEqualTo(conclusion);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--- Done\nn →* n\n\nn → n1    n1 →* n2\n--- More\nn →* n2",
                "--- Done\nn →* n\n\nn →* n1    n1 → n2\n--- More\nn →* n2",
                "--- Done\nn →* n\n\nn1 →* n2    n → n1\n--- More\nn →* n2",
                "n →* n1    n1 →* n2\n--- Join\nn →* n2\n\nn → n1\n--- One\nn →* n1"
            })
    void followsManyStepsWhateverTheirRules(String rules) {
        assertThat(derive(Systems.of(STEPS + rules), "3000 ->* ?")).isEqualTo("3000 ->* 0");
    }

    @Test
    void takesManyStepsAsAPremise() {
        RuleSystem system = Systems.of("extends uae\njudgment t ⇓ v  input t  main\n\nt →* v\n--- Big\nt ⇓ v");

        assertThat(derive(system, "pred ".repeat(40) + "41 => ?")).endsWith("=> succ 0");
    }

    @Test
    void findsAllTheResultsOfALeftRecursiveRule() {
        RuleSystem system = Systems.of(
                "syntax\n  n : integer\njudgment n ⇓ n'  input n\n\nn ⇓ n1    n1 < 3\n--- Up\nn ⇓ n1 + 1\n\n--- Same\nn ⇓ n");

        assertThat(Systems.eval(system, "0")).isEqualTo("0 | 1 | 2 | 3");
    }

    @Test
    void saysWhenASearchRanOut() {
        RuleSystem system = Systems.bundled("copl/CompareNat1");
        SolverResult solution = new Solver(system, 20_000).derive(Systems.goal(system, "S(Z) is less than Z"));

        assertThat(solution.derivation()).isNull();
        assertThat(solution.outcome().limit()).contains("20,000 rule applications");
    }

    /** Seven rules for For start alike; were a shared premise run again for each, this would take 5 to the 40th. */
    @Test
    void sharedPremisesAreRunOnce() {
        RuleSystem system = Systems.bundled("for");
        String loops =
                "Dec x (For (Add (Var x) (Num -1)) (Assign x (Num 1)) (".repeat(40) + "Exp (Num 7)" + "))".repeat(40);

        Outcome outcome = new Solver(system, 2_000).evaluate(Systems.program(system, "(" + loops + ", {})"));

        assertThat(outcome.show(system, system.printer()::outcome)).isEqualTo("(Rval 0, {x := 1})");
    }

    @ParameterizedTest
    @CsvSource({"value, succ(succ(z))", "number, 2", "success, success"})
    void observersComeFromTheRuleFile(String observer, String seen) {
        Solver solver = Systems.solver(Systems.bundled("ba"));
        Outcome outcome = solver.evaluate(Systems.program(solver.system(), "succ(pred(succ(succ(z))))"));

        assertThat(Observer.named(observer, solver).show(outcome)).isEqualTo(seen);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", quoteCharacter = '"', textBlock = """
            calc ~ * 0 / 1 0 ~ No rule derives `/ 1 0 ⇓ ?`. Div needs n_r ≠ 0, but here n_r is 0.
            ba ~ succ(pred(z)) ~ No rule derives `pred(z) ⇓ ?`. epred needs `z ⇓ succ(nv)`, but what holds is `z ⇓ z`.
            imp ~ <while x < 900 do x := x + 1 od; y := q, {x := 0}> ~ No rule derives `⟨q, {x := 900}⟩ ⇓e ?`. VAR needs u := n ∈ σ, but here u is q and σ is `{x := 900}`.
            uae ~ pred succ true ~ No rule derives `succ true → ?`. E-Succ needs `true → t'`, but true is a value and takes no step.
            lambda ~ f (\\x. x) ~ No rule derives `f → ?`: none is about such a term.
            copl/TypingML4 ~ |- 1 + true ~ No rule derives `|- true : int`.
            """)
    void saysWhyAProgramIsStuck(String name, String program, String reason) {
        Solver solver = Systems.solver(Systems.bundled(name));
        Outcome outcome = solver.evaluate(Systems.program(solver.system(), program));

        assertThat(String.join(
                        " ",
                        StuckReason.of(
                                outcome.stuckAt(), solver, solver.system().printer())))
                .isEqualTo(reason);
    }
}
