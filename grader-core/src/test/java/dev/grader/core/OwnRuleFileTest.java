package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.internal.engine.lint.SystemComparison;
import dev.grader.core.internal.language.RuleSystem;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exercises on rule files that are unlike the bundled ones. */
class OwnRuleFileTest {
    private static final String CHOICE = """
        syntax
          n : integer
          t ::= n | t "SIGN" t
        precedence
          left t "SIGN" t
        judgment t ⇓ t'    input t

        ----- Num
        n ⇓ n

        ----- Swap
        t1 SIGN t2 ⇓ t2 SIGN t1

        ----- Left
        t1 SIGN t2 ⇓ t1
        """;

    private static Exercise exercise(String rules, String yaml) {
        Semantics semantics = new Semantics(Systems.of(rules));
        return Exercise.parse("e.yaml", ("system: own\n" + yaml).getBytes(UTF_8), name -> semantics);
    }

    @ParameterizedTest
    @CsvSource({"|, 1 // 2 | 1", "||, 1 | 2 || 1", "/, 1 | 2 / 1"})
    void severalResultsAreSeparatedByWhatTheLanguageLacks(String sign, String outcome) {
        String rules = CHOICE.replace("SIGN", sign);
        RuleSystem system = Systems.of(rules);
        assertThat(Systems.eval(system, "1 " + sign + " 2")).isEqualTo(outcome);

        Task task = exercise(rules, "kind: interpreter\nsuite: {cases: 10, add: ['1 " + sign + " 2']}")
                .task("s");
        String outputs = task.suite().stream()
                .map(program -> Systems.eval(system, program) + "\n")
                .collect(Collectors.joining());
        assertThat(Tasks.grade(task, outputs).verdict()).isEqualTo(Verdict.VALID);
        assertThat(Tasks.grade(task, task.answer()).verdict()).isEqualTo(Verdict.VALID);
        assertThat(Tasks.grade(task, outputs.replace(outcome, outcome.replace("2", "3")))
                        .verdict())
                .isNotEqualTo(Verdict.VALID);
    }

    @Test
    void aComparisonUsesTheSameSeparator() {
        String rules = CHOICE.replace("SIGN", "|");
        RuleSystem fewer = Systems.of(rules.substring(0, rules.indexOf("----- Left")));
        assertThat(new SystemComparison(Systems.of(rules), fewer)
                        .compareOn("1 | 2")
                        .toString())
                .contains("1 // 2 | 1");
    }

    @Test
    void aNumberedRuleHasAModelAnswer() {
        Exercise exercise =
                exercise(CHOICE.replace("SIGN", "+").replace("Num", "2.1b"), "kind: derivation\ngoal: 7 => ?");
        assertThat(exercise.lint()).isEmpty();
        assertThat(exercise.task("s").answer()).contains("by 2.1b {}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "m1, m2 # m1, m2",
                "m1, m2, m3, m4, m5, m6, m7, m8 # m1, m2, m3, m4, m5, m6, m7, m8",
                "g1 @ g2 @ g3 @ m # g1, g2, g3, m",
                "s # s",
                "n3, n4, n5, n6, n7, n8, n9, m # n3, n4, n5, n6, n7, n8, n9, m"
            })
    void variantsAreFoundHoweverManyStoresThereAre(String stores, String inputs) {
        String rules = """
        syntax
          n : integer
          x : name
          t ::= num(n) | times(t, t)
          m : map x to n
          g ::= ε | g, x = n
          s ::= state(m, m, m, m)
        judgment STORES ⊢ t ⇓ n    input INPUTS, t

        ---- Num
        STORES ⊢ num(n) ⇓ n

        STORES ⊢ t1 ⇓ n1    STORES ⊢ t2 ⇓ n2
        ---- Times
        STORES ⊢ times(t1, t2) ⇓ n1 * n2
        """.replace("STORES", stores).replace("INPUTS", inputs);
        Exercise exercise = exercise(rules, "kind: derivation\nvariants: {steps: [3, 3]}");
        Set<String> variants = new HashSet<>();
        for (int student = 0; student < 10; student++) {
            Task task = exercise.task("s" + student);
            assertThat(Tasks.grade(task, task.answer()).steps()).isEqualTo(3);
            variants.add(task.variant());
        }
        assertThat(variants).hasSize(10);
    }
}
