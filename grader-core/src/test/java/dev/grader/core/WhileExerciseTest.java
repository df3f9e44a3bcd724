package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** The bundled exercise for WHILE, and through it the suites that aim at students' parsers. */
class WhileExerciseTest {
    private static final Path FILE = Path.of("../exercises/interpreters/while-stdin.yaml");
    private static final Exercise EXERCISE = Exercise.load(FILE);
    private static final Task TASK = EXERCISE.task("");

    /** Runs while.py on many programs in one process, which is quicker than the exercise's own protocol. */
    private static final String DRIVER = """
            import io, signal, sys
            def interrupt(*_): raise TimeoutError
            signal.signal(signal.SIGVTALRM, interrupt)
            code = compile(open("while.py").read(), "while.py", "exec")
            for line in sys.stdin.readlines():
                sys.stdin, sys.argv = io.StringIO(line), ["while.py", "%s"]
                signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
                try: exec(code, {})
                except Exception as error: print(type(error).__name__)
                signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            """;

    private static final Task IN_ONE_PROCESS = inOneProcess();

    private static Task inOneProcess() {
        try {
            String text = Files.readString(FILE).replace("protocol: stdin\nrun: sh run.sh", "run: python3 main.py");
            return Exercise.parse("e.yaml", text.getBytes(UTF_8)).restore(TASK.variant());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Report withBug(String bug) throws IOException {
        Interpreters.assumeTools("python3");
        Map<String, String> files =
                Map.of("main.py", DRIVER.formatted(bug), "while.py", Interpreters.source("while.py"));
        return IN_ONE_PROCESS.grade(Interpreters.zip(files), GradingOption.FINAL);
    }

    @Test
    void anIndependentInterpreterEarnsFullMarks() throws IOException {
        assertThat(withBug("").verdict()).isEqualTo(Verdict.VALID);
    }

    @ParameterizedTest
    @CsvSource({
        "body-takes-the-rest, `while … do … ; …` as, while .* ; .*",
        "not-reaches-over-or, `¬ … ∨ …` as, .*¬ .* ∨ .*",
        "no-loop-in-then, then while, .*then while.*",
        "lone-variable-is-not-evaluated, `… := x`, .*:= [( ]*[a-z].*",
        "no-bracketed-factor-in-a-guard, starts with a bracket, .*\\(.*"
    })
    void aBugIsCaughtAndItsSuspectFitsTheExample(String bug, String suspect, String example) throws IOException {
        Report report = withBug(bug);

        assertThat(report.score()).isBetween(0.5, 0.99);
        assertThat(report.suspects().get(0).explanation()).contains(suspect);
        assertThat(new JsonMapper()
                        .readTree(report.toJson())
                        .at("/counterexample/input")
                        .asString())
                .matches(example);
    }

    @Test
    void programsAreWrittenAsTheCourseWritesThem() {
        assertThat(TASK.suite())
                .hasSize(200)
                .contains("x := 09 + 010")
                .allMatch(
                        line -> line.matches("((-?\\d+|[A-Za-z]\\w*|:=|[-+*=<¬∧∨;(){}]) )*(-?\\d+|[A-Za-z]\\w*|[)}])"))
                .noneMatch(line -> line.matches(".*\\( (skip|if|while|\\w+ :=).*"));
        assertThat(TASK.answer().lines()).allMatch(line -> line.matches("\\{(\\w+ → -?\\d{1,10}(, )?)*}"));
    }

    @Test
    void whatTheCourseLeavesUnsettledIsAvoided() {
        for (String program : TASK.suite().subList(12, 200)) {
            // Each bracket and block is looked at alone, innermost first, and then stands as one word.
            String rest = "( " + program + " )";
            for (Matcher inner = innermost(rest); inner.find(); inner = innermost(rest)) {
                assertThat(inner.group())
                        .as(program)
                        .doesNotContainPattern("else.* ;|∧((?!then|do).)*∨|∨((?!then|do).)*∧");
                rest = inner.replaceFirst("_");
            }
        }
    }

    private static Matcher innermost(String text) {
        return Pattern.compile("[({][^(){}]*[)}]").matcher(text);
    }

    @Test
    void aStoredSuiteIsKeptOnlyWhileItObeysTheExercise() {
        assertThat(EXERCISE.keeps(TASK.variant())).isTrue();
        String last = TASK.suite().get(199) + "\n";
        String others = TASK.variant().substring(0, TASK.variant().length() - last.length());
        assertThat(EXERCISE.keeps(others + "while false do if true then skip else skip ; skip\n"))
                .isFalse();
        assertThat(EXERCISE.keeps(others + "while false do { if true then skip else skip } ; skip\n"))
                .isTrue();
    }

    @Test
    void aConstantAnswerEarnsLittleAndTheStrengthSaysSo() {
        assertThat(EXERCISE.strength())
                .anyMatch(line -> line.matches("the best constant answer, .* earns 0\\.(0|1[0-4])\\d*"));
        // Here a third of all outcomes are alike, whatever the suite.
        Task booleans =
                Interpreters.exercise("system: bool\nsuite: {cases: 30}").task("");
        assertThat(Stream.of("true", "false")
                        .map(answer -> Interpreters.grade(booleans, (answer + "\n").repeat(30))
                                .score()))
                .allMatch(score -> score > 0 && score <= 0.15);
    }
}
