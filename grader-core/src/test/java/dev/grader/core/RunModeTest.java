package dev.grader.core;

import static dev.grader.core.Interpreters.source;
import static dev.grader.core.Interpreters.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Students' programs in the sandbox. Where it or a compiler is missing these are skipped, unless CI is true. */
@Order(1) // It mostly waits, so it starts first and other tests use the cores.
class RunModeTest {
    private static final int CASES = 40;
    private static final String TRIGGER = "+ 123 456";

    private static final Task PYTHON =
            task("", "run: python3 main.py\nlimits: {seconds: 1, total-seconds: 60, memory: 128}");

    @BeforeAll
    static void needsASandbox() {
        Interpreters.assumeTools("python3", "gcc", "javac");
    }

    private static Task task(String suite, String commands) {
        String text = "id: e\nkind: interpreter\nsystem: calc\nsuite: {cases: %d, add: ['%s']%s}\n%s\n"
                .formatted(CASES, TRIGGER, suite, commands);
        return Exercise.parse("e.yaml", text.getBytes(UTF_8)).task("");
    }

    /** Grades a right interpreter that does this as well, on one program of the suite. */
    private static Report withMischief(String statement, GradingOption... options) throws IOException {
        String code = "if line == '" + TRIGGER + "':\n        " + statement.replace("\\n", "\n        ");
        return PYTHON.grade(source("main.py").replace("pass  # MISCHIEF", code).getBytes(UTF_8), options);
    }

    @ParameterizedTest
    @CsvSource({
        "main.py, '', run: python3 main.py",
        "main.c, ', bits: 64', 'build: gcc -O1 -o calc main.c\nrun: ./calc'",
        "Main.java.txt, '', 'build: javac Main.java\nrun: java Main'"
    })
    void rightInterpretersPass(String file, String suite, String commands) throws IOException {
        Report report = task(suite, commands).grade(source(file).getBytes(UTF_8));
        assertThat(report.verdict()).as(report.toJson()).isEqualTo(Verdict.VALID);
        assertThat(report.passed()).isEqualTo(CASES);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "while True: pass | ran out of time",
                "time.sleep(600) | ran out of time",
                "raise ValueError('oops') | ValueError: oops",
                "os.kill(os.getpid(), 9) | crashed",
                "hog = b'x' * (1 << 30) | MemoryError",
                "while True: print('x' * 100000) | printed too much",
                "for n in range(500): os.fork() or (time.sleep(20), os._exit(0)) | Your program",
                "open('/submission/x', 'w') | Read-only",
                "continue | no outcome"
            })
    void aFailureCostsOnlyItsCase(String statement, String message) throws IOException {
        Report report = withMischief(statement);
        assertThat(report.passed()).as(report.toJson()).isEqualTo(CASES - 1);
        assertThat(report.inFull().findings().get(0).message()).contains(message, "1 of 40 programs");
    }

    @Test
    void aProgramSeesNoFilesAndNoEnvironment(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "x");
        folder.toFile().setExecutable(true, false);
        String look = "line = '0' if os.path.exists('" + secret + "') or os.environ['HOME'] != '/tmp' else line";
        assertThat(withMischief(look).verdict()).isEqualTo(Verdict.VALID);
        assertThat(withMischief(look, GradingOption.UNSANDBOXED).verdict()).isEqualTo(Verdict.INVALID);
    }

    @Test
    void aProgramReachesNoServer() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"))) {
            String call = "socket.create_connection(('127.0.0.1', " + server.getLocalPort() + "), 1)";
            assertThat(withMischief(call).inFull().findings().get(0).message()).contains("ConnectionRefusedError");
            assertThat(withMischief(call, GradingOption.UNSANDBOXED).verdict()).isEqualTo(Verdict.VALID);
        }
    }

    @Test
    void theExampleIsShrunkAgainstTheProgramAndIsNotOfTheSuite() throws IOException {
        byte[] floors =
                source("main.py").replace("(a - a % abs(b)) // b", "a // b").getBytes(UTF_8);
        Report report = PYTHON.grade(floors);
        assertThat(report.suspects().get(0).rule()).contains("Div");
        String input = report.toJson().replaceAll(".*\"input\": ?\"([^\"]*)\".*", "$1");
        assertThat(input).matches("/ -?\\d+ -\\d+").isNotIn(PYTHON.suite());
    }

    @Test
    void aProgramThatCannotStartIsOneFinding() {
        Report report = PYTHON.grade("print(".getBytes(UTF_8));
        assertThat(report.findings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("SyntaxError");
    }

    @Test
    void aBuildThatFailsIsTheFinding() {
        Report report = task("", "build: gcc -o calc main.c\nrun: ./calc").grade("int main( {".getBytes(UTF_8));
        assertThat(report.verdict()).isEqualTo(Verdict.UNREADABLE);
        assertThat(report.findings().get(0).message()).contains("The build failed", "main.c:1");
    }

    @Test
    void aZipMayHoldAFolder() throws IOException {
        Map<String, String> project =
                Map.of("hw/main.py", "import calc", "hw/calc.py", source("main.py"), "__MACOSX/hw/._main.py", "");
        assertThat(PYTHON.grade(zip(project)).verdict()).isEqualTo(Verdict.VALID);
    }
}
