package dev.grader.core;

import static dev.grader.core.Interpreters.SUMS;
import static dev.grader.core.Interpreters.exercise;
import static dev.grader.core.Interpreters.grade;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An exercise keeps its course's way of writing programs and outcomes. */
class CourseNotationTest {
    private static final String TWO_VARIABLES =
            "system: imp\nsuite: {cases: 1, empty-store: true, add: ['y := 0 - 2; x := 1']}\n";

    private static String messages(Report report) {
        return report.findings().stream().map(Finding::message).collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{store: '{x → 1, y → 2}'} | {x → 1, y → -2} | {y->-2,x->1}",
                "{store: '[x=1; y=2]'} | [x=1; y=-2] | [ y = -2 ; x = 1 ]",
                "{store: 'x: 1, y: 2', outcome: 'Store is ... now'} | Store is x: 1, y: -2 now | Store is y:-2, x:1 now"
            },
            quoteCharacter = '"')
    @Tag("slow")
    void outcomesAreShownAndReadInTheCoursesNotation(String notation, String official, String alike) {
        Task task = exercise(TWO_VARIABLES + "notation: " + notation).task("");

        assertThat(task.suite()).containsExactly("y := 0 - 2; x := 1");
        assertThat(task.answer()).isEqualTo(official + "\n");
        assertThat(grade(task, alike).verdict()).isEqualTo(Verdict.VALID);
        assertThat(grade(task, official.replace("-2", "2"), GradingOption.FINAL).toJson())
                .contains("\"expected\": \"" + official);
    }

    @Test
    void outputMayBeComparedAsText() {
        Task task = exercise(TWO_VARIABLES + "compare: text").task("");

        assertThat(grade(task, "{x := 1, y := -2}").verdict()).isEqualTo(Verdict.VALID);
        assertThat(messages(grade(task, "{y := 7, x := 1}"))).contains("write that as `{x := 1, y := 7}`");
    }

    @Test
    void aStoreMayHaveALineForEachVariable() {
        Interpreters.assumeTools();
        Task task = exercise(TWO_VARIABLES + "protocol: stdin\nrun: sh main.sh\nnotation: {store: \"x = 1\\ny = 2\"}")
                .task("");

        assertThat(task.answer()).isEqualTo("x = 1\ny = -2\n\n");
        assertThat(grade(task, "echo 'y = -2'; echo x=1").verdict()).isEqualTo(Verdict.VALID);
        assertThat(grade(task, "echo x=1", GradingOption.FINAL).verdict()).isEqualTo(Verdict.INVALID);
    }

    @Test
    void programsHaveTheCoursesSpacingAndBrackets() {
        String suite = "suite: {cases: 60}\n";

        assertThat(exercise(suite + "notation: {brackets: []}\n" + SUMS)
                        .task("")
                        .suite())
                .hasSize(60)
                .noneMatch(line -> line.contains("("));
        assertThat(exercise(suite + "notation: {bracket-all: true, spacing: tokens}\n" + SUMS)
                        .task("")
                        .suite())
                .anyMatch(line -> line.contains("( ( "))
                .noneMatch(line -> line.matches(".*([+*] \\d+ [+*]|\\(\\S|\\S\\)).*"));
    }

    @Test
    void aProductionsBracketsAreSpacedAsItHasThem() {
        Task task = exercise("suite: {cases: 1, add: ['[1]+{ 2 }']}\n"
                        + SUMS.replace("| e * e\n", "| e * e | [ e ] | {e}\n"))
                .task("");

        assertThat(task.suite()).containsExactly("[ 1 ] + {2}");
    }

    @Test
    void theMessageForNoOutcomeOffersTheWordsForStuck() {
        Task task = exercise("system: calc\nstuck: [Error]\nsuite: {cases: 2, add: ['/ 1 0', '4']}")
                .task("");

        assertThat(messages(grade(task, "undefined\n4"))).contains("`stuck` or `Error`");
        assertThat(grade(task, "ｓｔｕｃｋ\n4").verdict()).isEqualTo(Verdict.VALID);
    }

    @Test
    void aSmallStepExerciseMayAskForTheWholeTrace() {
        Interpreters.assumeTools();
        Task task = exercise("""
                system: uae
                suite: {cases: 3, add: ['0', 'succ pred pred 0', 'succ iszero 0']}
                protocol: argument
                run: sh main.sh
                trace: true
                notation: {outcome: "⇒ ..."}
                """).task("");
        String program = """
                case $1 in
                  'succ pred pred 0') echo '⇒ succ pred 0'; %s echo '⇒ succ 0';;
                  'succ iszero 0') echo '⇒ succ true'; echo stuck;;
                esac
                """;

        assertThat(task.answer()).isEqualTo("\n\n⇒ succ (pred 0)\n⇒ succ 0\n\n⇒ succ true\nstuck\n\n");
        assertThat(grade(task, program.formatted("")).verdict()).isEqualTo(Verdict.VALID);
        Report twice = grade(task, program.formatted("echo '⇒ succ 0';"), GradingOption.FINAL);
        assertThat(twice.passed()).isEqualTo(2);
        assertThat(twice.inFull().toText("main.sh", false))
                .contains("  expected: ⇒ succ (pred 0)\n            ⇒ succ 0\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "calc | trace: true | small-step",
                "uae | trace: true | 'protocol' of stdin",
                "imp | notation: {store: 'x is one'} | x is 1 and y is 2",
                "imp | notation: {brackets: [F]} | cannot be 'F'",
                "calc | notation: {outcome: Result} | `...` once",
                "calc | protocol: file | needs 'run'"
            },
            quoteCharacter = '"')
    void aKeyThatCannotBeUsedIsRefusedWithItsLine(String system, String key, String reason) {
        assertThatThrownBy(() -> exercise("system: " + system + "\nsuite: {}\n" + key))
                .isInstanceOf(GraderException.class)
                .hasMessageStartingWith("e.yaml:4: ")
                .hasMessageContaining(reason);
    }
}
