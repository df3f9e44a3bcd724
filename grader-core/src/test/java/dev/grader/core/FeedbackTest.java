package dev.grader.core;

import static dev.grader.core.Tasks.codes;
import static dev.grader.core.Tasks.grade;
import static dev.grader.core.Tasks.hints;
import static dev.grader.core.Tasks.messages;
import static dev.grader.core.Tasks.task;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.Misconception;
import dev.grader.core.internal.language.RuleSystem;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeedbackTest {
    private static final String GOAL = "goal: '* 37 41 => ?'\n";
    private static final String SLIP = "* 37 41 => 78 by Mul { 37 => 37 by Num {}; 41 => 41 by Num {} }";

    @Test
    void eachLevelTellsMoreAndScoresTheSame() {
        List<Report> reports = Stream.of("verdict", "where", "why", "correction")
                .map(level -> grade(task("derivation", "calc", GOAL + "feedback: " + level), SLIP))
                .toList();

        assertThat(reports).map(Report::score).containsOnly(0.6666);
        assertThat(reports)
                .map(report -> report.inFull().toJson())
                .containsOnly(reports.get(3).toJson());
        assertThat(reports.get(0).findings()).isEmpty();
        assertThat(reports.get(1).toJson())
                .endsWith(
                        "[{\"severity\": \"error\", \"path\": [], \"line\": 1, \"column\": 1, \"message\": \"This step is not right.\"}]}");
        assertThat(reports.get(1).toText("a", false)).doesNotContain("^^", "The rule");
        assertThat(messages(reports.get(2))).isEqualTo("All else fits, but Mul does not give 78 here.");
        assertThat(messages(reports.get(3))).contains("1517");
        assertThat(grade(task("derivation", "calc", GOAL), SLIP).toJson())
                .isEqualTo(reports.get(2).toJson());
    }

    @Test
    void whyATextCannotBeReadIsToldAtEveryLevel() {
        assertThat(codes(grade(task("derivation", "calc", GOAL + "feedback: verdict"), "* 37")))
                .containsExactly("syntax");
    }

    /** In each, the result is 1517 or has it as a part, and nothing that the student is given or writes does. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            derivation # calc # goal: '* 37 41 => ?' # * 37 41 => 0 by _ { 37 => 37 by _ {}; 41 => 41 by _ {} }
            derivation # calc # goal: '* 37 41 => ?' # 1. 37 => 37 by Num|2. 41 => 41 by Num|3. * 37 41 => 0 by Mul 1, 2
            derivation # calc # goal: '* 37 41 => 1517'|result: hidden # 1 => 1 by Num {}|* 37 41 => 1 by Mul { 37 => 37 ?; 41 => 41 ? }
            derivation # imp # goal: '<37 * 41, {}> =>e ?' # <37 * 41, {}> =>e 0 by ARITH { <37, {}> =>e 37 ?; <41, {}> =>e 41 ? }
            derivation # for-clock # goal: '(For (Num 1) (Num 1) (Exp (Num 1)), {}, 1518) =>t ?' # (For (Num 1) (Num 1) (Exp (Num 1)), {}, 1518) =>t (Rfail, {}, 0) by For-Loop { (Num 1, {}) =>e (Rval 1, {}) ?; (Exp (Num 1), {}, 1518) =>t (Rval 1, {}, 1518) ?; (Num 1, {}) =>e (Rval 1, {}) ?; (For (Num 1) (Num 1) (Exp (Num 1)), {}, 1518) =>t (Rfail, {}, 0) ? }
            derivation # copl/EvalML1 # goal: '37 times 41 is ?' # 37 times 41 is 0 by B-Times {}
            evaluate # calc # program: '* 37 41' # 78
            evaluate # calc # program: '* 37 41' # stuck
            evaluate # imp # program: '<x := 37 * 41, {}>' # {}
            """)
    void onlyTheLastLevelTellsAHiddenResult(String kind, String system, String keys, String answer) {
        for (String level : List.of("verdict", "where", "why", "correction")) {
            Task task = task(kind, system, keys.replace('|', '\n') + "\nfeedback: " + level);
            String submission = answer.replace('|', '\n');
            Report report = grade(task, submission);
            String told = String.join(
                    "\n",
                    report.toJson(),
                    report.toText("a", false),
                    task.instructions() + task.goal() + task.given() + task.variant(),
                    hints(task, submission, true).toString(),
                    hints(task, "", true).toString());

            assertThat(told.contains("1517")).as("%s: %s", level, told).isEqualTo(level.equals("correction"));
        }
    }

    @Test
    void aSideConditionDoesNotTellWhatItLooksUp() {
        Task task = task("derivation", "imp", "goal: '<x, {x := 5, y := 6}> =>e ?'");
        Report report = grade(task, "<x, {x := 5, y := 6}> =>e 6 by VAR { y := 6 in {x := 5, y := 6} }");

        assertThat(messages(report.inFull())).contains("x := 5 in");
        assertThat(messages(report)).doesNotContain("x := 5 in", "is 5");
    }

    @Test
    void hintsGiveTheRuleAndThenItsPremises() {
        Task task = task("derivation", "calc", "goal: '+ * 2 3 4 => ?'");
        String started = "+ * 2 3 4 => 10 by Add { * 2 3 => 6 ?; 4 => 4 ? }";

        assertThat(hints(task, started, false)).containsExactly("Use Mul.", "Use Num.");
        assertThat(hints(task, started, true))
                .containsExactly(
                        "Use Mul. Its premises are `2 => n_l` and `3 => n_r`.", "Use Num. It has no premises.");
        assertThat(task.hints(started.getBytes(UTF_8), false).get(1).path()).contains(List.of(1));
    }

    @Test
    void aHintDoesNotTestAGuess() {
        Task task = task("derivation", "calc", GOAL);

        assertThat(hints(task, "* 37 41 => 1517 ?", true)).isEqualTo(hints(task, "* 37 41 => 3 ?", true));
    }

    @Test
    void aHintDoesNotNameARuleThatSpellsOutTheResult() {
        assertThat(hints(task("derivation", "ba", "goal: zero?(pred(succ(z))) => ?"), "", true))
                .containsExactly("Use ezero?-z or ezero?-s. Which of them is for you to find, as it decides the result."
                        + " Start with `pred(succ(z)) => ?`.");
        assertThat(hints(task("derivation", "ba", "goal: zero?(z) => true"), "", false))
                .containsExactly("Use ezero?-z.");
    }

    @Test
    void anExerciseLimitsItsHints() {
        assertThat(hints(task("derivation", "calc", GOAL + "hints: rule"), "", true))
                .containsExactly("Use Mul.");
        assertThat(hints(task("derivation", "calc", GOAL + "hints: none"), "", true))
                .isEmpty();
        assertThat(hints(task("derivation", "calc", GOAL + "feedback: where"), "", true))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            calc # / -7 2 => -3 by Div { -7 => -7 by Num {}; 2 => 2 by Num {} } # This rounds toward zero
            ba # pred(z) => z by epred { z => z by ez {} } # Zero has no predecessor
            uae # iszero succ pred 0 -> false by E-IsZeroSucc {} # needs a numeric value under the succ
            calc # * 2 3 => 6 by Add { 2 => 2 by Num {}; 3 => 3 by Num {} } # This step is an instance of Mul
            """)
    void aWrongStepGetsItsMisconception(String system, String step, String sentence) {

        String goal = step.substring(0, step.indexOf("> ") + 2) + "?";

        assertThat(messages(grade(task("derivation", system, "goal: '" + goal + "'"), step)))
                .contains(sentence);
    }

    @ParameterizedTest
    @ValueSource(strings = {"calc", "calc-error", "bool", "ba", "uae", "imp", "for", "for-clock", "lambda", "stlc"})
    void eachMisconceptionCanBeRunAndSomeStepGetsItsSentence(String name) {
        RuleSystem system = Systems.bundled(name);
        assertThat(system.metadata().misconceptions()).isNotEmpty();
        for (Misconception misconception : system.metadata().misconceptions()) {
            CompiledRule wrong = misconception.rule();
            RuleSystem believed = system.withRules(
                    Stream.concat(Stream.of(wrong), system.allRules().stream()).toList());
            ProgramGenerator generator = new ProgramGenerator(believed, 1);
            Solver solver = new Solver(believed, 200);
            boolean told = false;
            for (int i = 0; i < 3_000 && !told; i++) {
                Node goal = generator.likelyInstance(wrong, 2 + i % 8);
                told = solver.evaluate(goal).results().stream()
                        .map(result -> solver.derive(result).derivation())
                        .filter(Objects::nonNull)
                        .map(derivation -> messages(
                                Systems.check(system, TestTree.of(derivation).text(system), null)))
                        .anyMatch(said -> said.contains(misconception.explanation()));
            }

            assertThat(system.rulesNamed(wrong.name())).isNotEmpty();
            assertThat(wrong.evaluationOrder).isNotNull();
            assertThat(told).as(misconception.explanation()).isTrue();
        }
    }
}
