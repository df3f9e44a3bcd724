package dev.grader.core;

import static dev.grader.core.Interpreters.RIGHT;
import static dev.grader.core.Interpreters.exercise;
import static dev.grader.core.Interpreters.grade;
import static dev.grader.core.Interpreters.sums;
import static dev.grader.core.Interpreters.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which a course calls a student's program, and what happens if that cannot be done. */
class ProtocolTest {
    private static final Path BUNDLED = Path.of("../exercises/interpreters");

    @BeforeAll
    static void needsASandbox() {
        Interpreters.assumeTools("python3", "gcc", "make");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stdin | echo $(($(cat /dev/stdin)))",
                "file | [ $1 = go ] && [ -z \"$(cat)\" ] && echo $(($(cat $2))) > /dev/stdout",
                "argument | [ $# = 2 ] && printf '%s' $(($2))",
                "stdin | read -r program; echo 'Welcome!'; echo $(($program))"
            })
    void eachProgramMayHaveAProcess(String protocol, String program) {
        Report report = grade(sums("protocol: " + protocol + "\nrun: sh main.sh go"), program);

        assertThat(report.verdict()).as(report.inFull().toJson()).isEqualTo(Verdict.VALID);
    }

    @Test
    void allOfAStudentsProcessesShareOneSandboxButLeaveNoneRunning() {
        String counting = """
                [ -e pid ] && kill -0 $(cat pid) 2>/dev/null && sleep 0.1 && kill -0 $(cat pid) && exit 1
                sleep 100 & echo $! > pid
                echo >> runs
                [ $(wc -l < runs) -gt 1 ] && echo $(($1)) || echo 0
                """;

        // Only the sample that is run before the suite finds no trace of an earlier run.
        assertThat(grade(sums("protocol: argument\nrun: sh main.sh"), counting).verdict())
                .isEqualTo(Verdict.VALID);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stuck: [Error] | echo 'Error: by zero' >&2; exit 1 | VALID",
                "stuck: [Error] | echo 'ZeroDivisionError' >&2; exit 1 | INVALID",
                "stuck-status: 3 | exit 3 | VALID",
                "stuck-status: 3 | exit 1 | INVALID"
            })
    void anErrorMayBeToldOnStandardErrorOrByAStatus(String key, String onZero, Verdict verdict) {
        Task task = exercise("system: calc\nsuite: {cases: 2, add: ['/ 1 0', '4']}\nrun: sh main.sh\n" + key)
                .task("");
        String program = "while read -r p; do case $p in /*) " + onZero + ";; *) echo $p;; esac; done";

        assertThat(grade(task, program, GradingOption.FINAL).verdict()).isEqualTo(verdict);
    }

    @Test
    void theExercisesOwnFilesCannotBeReplaced() {
        Task task = sums("""
                files:
                  Makefile: "all:\\n\\tsh prepare.sh\\n"
                  driver.sh: "while read -r p; do sh value.sh \\"$p\\"; done"
                build: make
                run: sh driver.sh""");
        Map<String, String> files = Map.of(
                "value.sh", "echo $(($1))",
                "driver.sh", "echo 0",
                "GNUmakefile", "all:\n\tfalse\n",
                "prepare.sh", "echo 'echo 1' > driver.sh; rm -f driver.sh; mv Makefile x; true");

        assertThat(task.grade(zip(files)).verdict()).isEqualTo(Verdict.VALID);
        assertThat(task.instructions()).contains("The course adds its own Makefile and driver.sh");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[../secret]", "[/etc/passwd]", "[absent.py]", "{a: x, a/b: y}"})
    void filesMustLieBesideTheExercise(String files) {
        assertThatThrownBy(() -> sums("run: sh main.sh\nfiles: " + files))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("e.yaml:4: 'files");
    }

    @Test
    void aPythonFunctionIsCalledByTheBundledDriver() {
        Task task = Exercise.load(BUNDLED.resolve("function-in-python/calc-function.yaml"))
                .task("");
        String function = """
                def evaluate(e):
                    print("at", e)
                    if isinstance(e, int):
                        return e
                    a, b = evaluate(e[1]), evaluate(e[2])
                    return (a - a % abs(b)) // b if e[0] == "/" else {"+": a + b, "-": a - b, "*": a * b}[e[0]]
                """;

        assertThat(grade(task, function).verdict()).isEqualTo(Verdict.VALID);
    }

    @Test
    void aCFunctionIsLinkedWithTheBundledDriver() {
        Task task =
                Exercise.load(BUNDLED.resolve("function-in-c/calc-in-c.yaml")).task("");
        String function = """
                #include "calc.h"
                bool evaluate(const struct expression *e, long long *value) {
                    long long a, b;
                    if (!e->symbol) return *value = e->number, true;
                    if (!evaluate(e->left, &a) || !evaluate(e->right, &b) || (e->symbol == '/' && !b)) return false;
                    if (e->symbol == '/') *value = a / b - (a % b < 0 ? (b > 0 ? 1 : -1) : 0);
                    else *value = e->symbol == '+' ? a + b : e->symbol == '-' ? a - b : a * b;
                    return true;
                }
                """;

        assertThat(grade(task, function).verdict()).isEqualTo(Verdict.VALID);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run: X=1 no-such-tool main.sh",
                "run: sh main.sh\nbuild: true && no-such-tool",
                "run: sh main.sh\nneeds: no-such-tool",
                "run: sh go.sh\nfiles: {go.sh: 'while read -r p; do no-such-tool main.sh; done'}",
                "run: sh main.sh\nbuild: make\nfiles: {Makefile: \"all:\\n\\t@no-such-tool x\"}"
            })
    void aMissingToolIsAFailureOfTheGrading(String keys) {
        Exercise exercise = exercise("suite: {cases: 3}\n" + keys + "\n" + Interpreters.SUMS);

        assertThatThrownBy(() -> grade(exercise.task(""), RIGHT))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("needs `no-such-tool`");
        assertThat(exercise.lint()).anyMatch(warning -> warning.contains("needs `no-such-tool`"));
    }

    @Test
    void aToolThatOnlyTheStudentOrAFallbackCallsIsNotMissing() {
        assertThat(grade(sums("run: sh main.sh"), "no-such-tool")
                        .findings()
                        .get(0)
                        .message())
                .contains("no-such-tool: not found");
        assertThat(grade(sums("run: no-such-tool main.sh || sh main.sh"), RIGHT).verdict())
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void theFirstErrorOfALongBuildLogIsShown() {
        String build =
                "seq -f 'a.c:%g: warning: early' 100; echo 'a.c:140:3: error: expected ;'; seq -f 'a.c:%g: warning: late' 900; false";
        Report report = grade(sums("build: sh main.sh\nrun: sh main.sh"), build);

        assertThat(report.toText("main.sh", false))
                .startsWith("main.sh: error: The build failed")
                .contains("a.c:140:3: error");
    }

    @Test
    void programsThatWereNeverRunAreNoHangsAndNoEvidence() {
        Task task = exercise("suite: {cases: 40, bits: 32}\nrun: sh main.sh\nlimits: {total-seconds: 1}\n"
                        + Interpreters.SUMS)
                .task("");
        Report report = grade(task, "sleep 0.1; read -r program; echo $(($program))");

        assertThat(report.findings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("never run", "only one program");
        assertThat(report.toJson()).doesNotContain("suspects", "counterexample");
    }
}
