package dev.grader.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunModeCommandTest {
    private static final String EXERCISE = "kind: interpreter\nsystem: calc\nsuite: {cases: 2, add: ['4100', '7']}\n";

    @TempDir
    Path folder;

    private CommandRun grade(String run) throws IOException {
        Path exercise = Files.writeString(folder.resolve("e.yaml"), EXERCISE + "run: " + run);
        Path student = Files.createDirectories(folder.resolve("class/s1"));
        Files.writeString(student.resolve("main.sh"), "while read -r n; do echo $(($n + 1)); done");
        Files.writeString(student.resolve("README"), "");
        String out = folder.resolve("out").toString();
        return CommandRun.of(
                "grade", exercise.toString(), folder.resolve("class").toString(), "--unsandboxed", "--out", out);
    }

    @Test
    void theInstructorGetsEveryFailingCaseAndTheStudentNoFalsePlace() throws IOException {
        assertThat(grade("sh main.sh").status()).isZero();

        assertThat(Files.readAllLines(folder.resolve("out/failures.csv"))).endsWith("s1,4100,4100,4101", "s1,7,7,8");
        assertThat(Files.readString(folder.resolve("out/feedback/s1.txt")))
                .contains("2 outcomes of 2 are wrong")
                .doesNotContain(":1:1", ".zip");
    }

    @Test
    void aMissingToolStopsTheCommandBeforeAnyScoreIsWritten() throws IOException {
        CommandRun run = grade("no-such-tool main.sh");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("e.yaml:4: 'run' needs `no-such-tool`");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
