package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Interpreter exercises in which students hand in what their interpreter printed. */
class StudentOutputsTest {
    private static final Task CALC = task("calc", "suite: {cases: 100}\nstuck: [Exception]");
    private static final Task IMP = task("imp", "suite: {cases: 60}");

    private static Task task(String system, String rest) {
        return Exercise.parse("e.yaml", ("id: e\nkind: interpreter\nsystem: " + system + "\n" + rest).getBytes(UTF_8))
                .task("");
    }

    private static List<String> outcomes(Task task) {
        return new ArrayList<>(task.answer().lines().toList());
    }

    private static List<String> rows(Task task, BinaryOperator<String> row) {
        List<String> outcomes = outcomes(task);
        return new ArrayList<>(IntStream.range(0, outcomes.size())
                .mapToObj(i -> row.apply(task.suite().get(i), outcomes.get(i)))
                .toList());
    }

    private static Report grade(Task task, List<String> lines, GradingOption... options) {
        return task.grade(String.join("\n", lines).getBytes(UTF_8), options);
    }

    @Test
    void doesNotOfferToDefineAnAbbreviationAmongOutcomes() {
        assertThat(grade(CALC, List.of("oops")).findings().get(0).message())
                .endsWith("but found `oops`. For a program that has no result, print `stuck` or `Exception`.");
    }

    @Test
    void readsLinesTablesAndJsonLinesInAnyOrder() {
        List<BinaryOperator<String>> forms = List.of(
                (program, outcome) -> "\"" + program + "\",\"" + outcome + "\"",
                (program, outcome) -> program + "," + outcome,
                (program, outcome) -> program + "\t" + outcome,
                (program, outcome) -> "{\"program\": \"" + program + "\", \"outcome\": \"" + outcome + "\"}");
        for (Task task : List.of(CALC, IMP)) {
            assertThat(grade(task, outcomes(task)).verdict()).isEqualTo(Verdict.VALID);
            for (BinaryOperator<String> form : forms) {
                List<String> rows = rows(task, form);
                Collections.reverse(rows);
                assertThat(grade(task, rows).verdict()).as(rows.get(0)).isEqualTo(Verdict.VALID);
            }
        }
    }

    @Test
    void followsAHeaderAndReadsAnArrayAndColours() {
        List<String> table = rows(IMP, (program, outcome) -> "\"" + outcome + "\",ok,\"" + program + "\"");
        table.addAll(0, List.of("My results", "", "Outcome,note,Program"));
        assertThat(grade(IMP, table).verdict()).isEqualTo(Verdict.VALID);
        List<String> objects =
                rows(CALC, (program, outcome) -> "{\"input\": \"" + program + "\",\n\"result\": \"" + outcome + "\"}");
        assertThat(grade(CALC, List.of(objects.toString())).verdict()).isEqualTo(Verdict.VALID);
        assertThat(grade(CALC, rows(CALC, (program, outcome) -> "\u001b[32m" + outcome + "\u001b[0m"))
                        .verdict())
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void readsWhatAWindowsShellRedirects() {
        assertThat(CALC.grade(CALC.answer().replace("\n", "\r\n").getBytes(UTF_16))
                        .verdict())
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void comparesOutcomesAsTerms() {
        List<String> respelt = rows(IMP, (program, outcome) -> outcome.replaceAll("\\{(.*), ([^,]*)}", "{ $2 , $1 }"));
        assertThat(respelt).isNotEqualTo(outcomes(IMP));
        assertThat(grade(IMP, respelt).verdict()).isEqualTo(Verdict.VALID);
        List<String> uncomputed =
                rows(CALC, (program, outcome) -> outcome.equals("stuck") ? outcome : "+ 0 " + outcome);
        assertThat(grade(CALC, uncomputed).passed()).isEqualTo(Collections.frequency(uncomputed, "stuck"));
    }

    @Test
    void theExerciseSaysWhichWordsMeanStuck() {
        assertThat(grade(CALC, rows(CALC, (program, outcome) -> outcome.replace("stuck", "Exception: by zero")))
                        .verdict())
                .isEqualTo(Verdict.VALID);
        assertThat(grade(CALC, rows(CALC, (program, outcome) -> outcome.replace("stuck", "oops")))
                        .verdict())
                .isEqualTo(Verdict.INVALID);
    }

    @Test
    void aMissingLineIsOneFinding() {
        List<String> lines = outcomes(CALC);
        lines.remove(7);
        Report report = grade(CALC, lines);
        assertThat(report.passed()).isEqualTo(99);
        assertThat(report.findings()).extracting(Finding::code).containsExactly("missing-outcome");
        assertThat(report.score()).isBetween(0.9, 0.9999);
    }

    @Test
    void aSurplusLineIsOneFindingAndABannerIsFree() {
        List<String> lines = outcomes(CALC);
        lines.add(0, "Welcome to my calculator!");
        assertThat(grade(CALC, lines).verdict()).isEqualTo(Verdict.VALID);
        lines.add(8, "987654");
        Report report = grade(CALC, lines);
        assertThat(report.passed()).isEqualTo(100);
        assertThat(report.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(report.findings()).extracting(Finding::code).containsOnlyOnce("surplus-outcome");
    }

    @Test
    void listingEveryGuessEarnsNothing() {
        List<String> guesses = IntStream.range(0, 3_000)
                .mapToObj(i -> Integer.toString(i % 30 - 10))
                .toList();
        assertThat(grade(CALC, guesses).score()).isLessThan(0.1);
    }

    @Test
    void outputsForAnotherSuiteAreNotBlamedOnARule() {
        Suspect suspect = grade(CALC, outcomes(task("calc", "suite: {cases: 100, seed: 2}")))
                .suspects()
                .get(0);
        assertThat(suspect.rule()).isEmpty();
        assertThat(suspect.explanation()).contains("this very suite");
    }

    @Test
    void nothingIsUnreadable() {
        assertThat(CALC.grade(new byte[0]).verdict()).isEqualTo(Verdict.UNREADABLE);
        assertThat(CALC.grade(new byte[] {0, 1, 2, -1}).score()).isZero();
    }

    @Test
    void theExampleIsOfTheSuiteOnlyWhenNoResubmissionIsLeft() {
        List<String> lines = rows(CALC, (program, outcome) -> outcome.replace("stuck", "0"));
        assertThat(example(grade(CALC, lines))).startsWith("/ ").isNotIn(CALC.suite());
        assertThat(example(grade(CALC, lines, GradingOption.FINAL))).isIn(CALC.suite());
    }

    @Test
    void aRuleThatSomeCasePassesByIsNotCalledMissing() {
        Report report = grade(CALC, rows(CALC, (program, outcome) -> program.contains(" ") ? "stuck" : outcome));
        assertThat(report.suspects().get(0).rule().orElse("")).isNotEqualTo("Num");
    }

    @Test
    void anyDerivableResultOfANondeterministicProgramIsRight(@TempDir Path folder) throws IOException {
        Semantics coin = Semantics.load(Files.writeString(folder.resolve("coin.rules"), """
                system coin
                syntax
                  n : integer
                  t ::= n | t or t
                precedence
                  left  t or t
                judgment t ⇓ n    input t

                ----- Num
                n ⇓ n

                t1 ⇓ n
                ------------ Left
                t1 or t2 ⇓ n

                t2 ⇓ n
                ------------ Right
                t1 or t2 ⇓ n
                """));
        Task task = Exercise.parse(
                        "e.yaml",
                        "id: e\nkind: interpreter\nsystem: coin\nsuite: {cases: 30}".getBytes(UTF_8),
                        name -> coin)
                .task("");
        for (String keep : List.of("^\\(*(-?\\d+).*", ".*?(-?\\d+)\\)*$")) {
            assertThat(grade(task, rows(task, (program, outcome) -> program.replaceAll(keep, "$1")))
                            .verdict())
                    .isEqualTo(Verdict.VALID);
        }
        assertThat(grade(task, rows(task, (program, outcome) -> "777")).passed())
                .isZero();
    }

    private static String example(Report report) {
        return report.toJson().replaceAll(".*\"input\": ?\"([^\"]*)\".*", "$1");
    }
}
