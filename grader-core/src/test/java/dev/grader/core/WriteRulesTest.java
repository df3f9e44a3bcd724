package dev.grader.core;

import static dev.grader.core.Tasks.codes;
import static dev.grader.core.Tasks.grade;
import static dev.grader.core.Tasks.messages;
import static dev.grader.core.Tasks.task;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.internal.derivation.explain.RuleDrawing;
import dev.grader.core.internal.language.RuleSystem;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, {@code |} ends a line. */
class WriteRulesTest {
    private static final Task WHILE = task("write-rules", "imp", "missing: [WHILE1, WHILE2]");
    private static final String DONE = "<B, σ> =>b false|--- Done|<while B do S od, σ> => σ||";
    private static final String LOOP = "|--- Again|<while B do S od, σ> => σ2";
    private static final String TURN = "<B, σ> =>b true  <S, σ> => σ1  <while B do S od, σ1> => σ2";

    @ParameterizedTest
    @ValueSource(
            strings = {
                DONE + TURN + LOOP,
                DONE + "<while B do S od, σ1> => σ2  <S, σ> => σ1  <B, σ> =>b b  b = true" + LOOP,
                DONE + "<B, σ> =>b true  <S; while B do S od, σ> => σ2" + LOOP,
                "<if B then S; while B do S od else skip fi, σ> => σ2" + LOOP
            })
    void rulesThatDeriveTheSameAreRight(String rules) {
        Report report = grade(WHILE, rules.replace('|', '\n'));

        assertThat(report.score()).as(messages(report)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                DONE,
                TURN + LOOP,
                DONE + "<B, σ> =>b true  <S, σ> => σ2" + LOOP,
                DONE + "<B, σ> =>b true  <S, σ> => σ1  <while B do S od, σ> => σ2" + LOOP,
                DONE + "<B, σ> =>b true  <S, σ> => σ2  <while B do S od, σ2> => σ3" + LOOP,
                DONE + "<B, σ> =>b true  <S; S, σ> => σ1  <while B do S od, σ1> => σ2" + LOOP,
                DONE + "<S, σ> => σ1  <B, σ1> =>b true  <while B do S od, σ1> => σ2" + LOOP,
                DONE
                        + "<B, σ> =>b true  <S; if B then S else skip fi; if B then S else skip fi, σ> => σ2  <B, σ2> =>b false"
                        + LOOP,
                "<B, σ> =>b false  <S, σ> => σ1|--- Done|<while B do S od, σ> => σ||" + TURN + LOOP,
                "--- Done|<while B do S od, σ> => σ||" + TURN + LOOP,
                DONE + TURN + LOOP + "||--- Odd|<while u = 12345 do S od, σ> => σ",
                DONE + TURN + LOOP + "||--- Any|<u := E, σ> => σ"
            })
    void rulesThatDeriveOtherwiseGetAProgramThatShowsIt(String rules) {
        Report report = grade(WHILE, rules.replace('|', '\n'));

        assertThat(report.verdict()).as(messages(report)).isEqualTo(Verdict.INVALID);
        assertThat(report.score()).isLessThanOrEqualTo(0.9);
        assertThat(messages(report))
                .startsWith("Your rules differ from the official ones on `<")
                .doesNotContain("WHILE");
    }

    @Test
    void theOrderOfPremisesDoesNotMatterEvenWhereOneOfThemNeverEnds() {
        Task task = task("write-rules", "imp", "missing: [IF1, IF2]");
        String rule = "<S%d, σ> => σ1  <B, σ> =>b %s\n--- If%1$d\n<if B then S1 else S2 fi, σ> => σ1\n\n";

        assertThat(grade(task, rule.formatted(1, "true") + rule.formatted(2, "false"))
                        .score())
                .isEqualTo(1);
    }

    @Test
    void oneRuleOfTwoEarnsHalfAndARuleThatIsThereAlreadyNothing() {
        assertThat(grade(WHILE, DONE.replace('|', '\n')).score()).isEqualTo(0.5);
        assertThat(grade(WHILE, "--- Skip\n<skip, σ> => σ").score()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            extends imp # 1 # Only rules belong here
            // mine||import t from ../../etc/passwd # 3 # Only rules belong here
            <B, σ> =>b fals|--- W|<while B do S od, σ> => σ # 1 # fals
            --- W|<while B do S od, σ> => σ1 # 2 # is unbound
            any σ1|--- W|<while B do S od, σ> => σ1 # 2 # cannot be run
            --- W|<u, σ> =>e 0 # 1 # concludes a judgment of the form
            """)
    void whatIsNoRuleOfThisSystemIsRefusedAtItsLine(String text, int line, String reason) {
        Report report = grade(WHILE, text.replace('|', '\n'));

        assertThat(codes(report)).containsExactly("syntax");
        assertThat(report.findings().get(0).line()).isEqualTo(line);
        assertThat(messages(report)).contains(reason);
    }

    @Test
    @Tag("slow")
    void rulesThatNeverEndMeetTheBudget() {
        Report report = grade(task("write-rules", "calc", "missing: Mul"), "* + l l r => n\n--- Grow\n* l r => n");

        assertThat(report.score()).isZero();
        assertThat(messages(report)).contains("run on past their budget");
    }

    @Test
    void theRulesThatAreShownLackTheMissingOnes() {
        assertThat(WHILE.rules()).contains("IF1", "while B do S od").doesNotContain("WHILE", "⟨while");
    }

    /** Each declared misconception, handed in beside the official rule, is caught; and the model answer is not. */
    @ParameterizedTest
    @CsvSource({"calc, Div", "ba, epred", "uae, E-IsZeroSucc", "for-clock, For-Timeout", "stlc, T-App", "imp, SEQ"})
    void aMisconceptionIsWrongInEverySystem(String name, String rule) {
        RuleSystem system = Systems.bundled(name);
        Task task = task("write-rules", name, "missing: " + rule);
        List<String> wrong = system.metadata().misconceptions().stream()
                .map(known -> known.rule().source)
                .filter(known -> known.isNamed(rule))
                .map(known -> String.join("\n", RuleDrawing.of(known, system.printer())))
                .toList();

        assertThat(grade(task, task.answer()).score()).isEqualTo(1);
        assertThat(wrong)
                .isNotEmpty()
                .allSatisfy(text -> assertThat(codes(grade(task, task.answer() + "\n" + text)))
                        .containsExactly("wrong-answer"));
    }

    /** Some runs under these rules never end, and each of those spends its whole budget. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                DONE + "<S, σ> => σ1  <while B do S od, σ1> => σ2" + LOOP,
                DONE + "<while B do S; S od, σ> => σ2" + LOOP
            })
    void rulesThatLoopGetAProgramThatShowsIt(String rules) {
        rulesThatDeriveOtherwiseGetAProgramThatShowsIt(rules);
    }

    @Test
    @Tag("slow")
    void rulesThatGuessAreComparedByWhatTheyCanDerive() {
        Task task = task("write-rules", "copl/TypingML4", "missing: T-If");

        assertThat(grade(task, task.answer()).score()).isEqualTo(1);
        assertThat(codes(grade(task, task.answer().replace("bool", "int")))).containsExactly("wrong-answer");
    }
}
