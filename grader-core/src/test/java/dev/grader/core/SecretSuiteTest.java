package dev.grader.core;

import static dev.grader.core.Interpreters.grade;
import static dev.grader.core.Interpreters.sums;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In run mode a program sees the secret suite, and its student must not. */
class SecretSuiteTest {
    private static final Task TASK = sums("protocol: stdin\nrun: sh main.sh\nfeedback: correction");

    @BeforeAll
    static void needsASandbox() {
        Interpreters.assumeTools();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cat >&2; exit 1",
                "sed 's/^/got /'",
                "tee -a /tmp/seen >> /dev/shm/seen; cat /tmp/seen /dev/shm/seen | tr '\\n' ' '",
                "cat >> seen; tr '\\n' ' ' < seen >&2; exit 1",
                "read -r p; case $p in *4100*) echo $p >&2; exit 41;; esac; echo $(($p))",
                "read -r p; case $p in *4100*) echo 41004100;; *) echo $(($p));; esac"
            })
    void nothingThatAProgramWritesOnASecretCaseIsShown(String program) {
        Report report = grade(TASK, program);

        assertThat(report.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(report.toJson() + report.toText("main.sh", false))
                .doesNotContain("4100", "4137", "status 41", "failures")
                .doesNotContain(
                        TASK.suite().stream().filter(line -> line.length() > 12).toArray(String[]::new));
        assertThat(report.inFull().toJson()).contains("\"input\": \"4100 + 37\", \"expected\": \"4137\"");
    }

    @Test
    void aProgramThatFailsEverywhereStillObeysTheFeedbackLevel() {
        Report report = grade(sums("run: sh main.sh\nfeedback: verdict"), "cat >&2; exit 1");

        assertThat(report.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(report.findings()).isEmpty();
        assertThat(report.toJson()).doesNotContain("counterexample");
    }

    @Test
    void theStudentLearnsWhyItCrashesFromAnExample() {
        Report report =
                grade(TASK, "read -r p; case $p in *\\**) echo 'Error: no products' >&2; exit 1;; esac; echo $(($p))");

        assertThat(report.findings().get(0).message())
                .contains("On the example", "no products")
                .doesNotContain("programs 1");
        assertThat(report.suspects().get(0).rule()).contains("Mul");
    }

    @Test
    void aProgramThatCannotStartNeverSeesTheSuiteAndIsToldItsLine() {
        Report report = grade(TASK, "echo >/dev/null\nif then fi");

        assertThat(report.verdict()).isEqualTo(Verdict.UNREADABLE);
        assertThat(report.findings().get(0).message()).containsPattern("main.sh: (line )?2: [Ss]yntax error");
    }

    @Test
    void aProgramThatRejectsOnlySomeInputCanStart() {
        Report report = grade(
                TASK, "read -r p; case $p in *' '*) echo $(($p));; *) echo 'Error: no operator' >&2; exit 1;; esac");

        assertThat(report.score()).isGreaterThan(0.3);
    }
}
