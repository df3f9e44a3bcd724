package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.grader.core.internal.files.zip.Archive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the tests of interpreter exercises share: a tiny language, and an interpreter for it that starts quickly. */
public final class Interpreters {
    /** Sums and products, which the shell's own arithmetic evaluates. */
    static final String SUMS = """
            rules: |
              syntax
                n : natural
                e ::= n | e + e | e * e

              precedence
                left  e + e
                left  e * e

              judgment e ⇓ n    input e

              ----- Num
              n ⇓ n

              e1 ⇓ n1    e2 ⇓ n2
              ------------------ Add
              e1 + e2 ⇓ n1 + n2

              e1 ⇓ n1    e2 ⇓ n2
              ------------------ Mul
              e1 * e2 ⇓ n1 * n2
            """;

    static final String RIGHT = "while read -r program; do echo $(($program)); done\n";

    private static final boolean ON_CI = "true".equals(System.getenv("CI"));

    private Interpreters() {}

    /** Skips the test if there is no sandbox or one of these tools is missing, unless CI is true. */
    public static void assumeTools(String... tools) {
        assumeTrue(ON_CI || Stream.of(tools).allMatch(tool -> Files.exists(Path.of("/usr/bin", tool))));
        try {
            Exercise.requireSandbox();
        } catch (GraderException e) {
            assumeTrue(ON_CI, e.getMessage());
        }
    }

    static Exercise exercise(String keys) {
        return Exercise.parse("e.yaml", ("kind: interpreter\n" + keys).getBytes(UTF_8));
    }

    /** Returns a task on {@link #SUMS} with a suite of 12, and these keys. */
    static Task sums(String keys) {
        return exercise("suite: {cases: 12, bits: 32, add: ['4100 + 37']}\n" + keys + "\n" + SUMS)
                .task("");
    }

    static Report grade(Task task, String program, GradingOption... options) {
        return task.grade(program.getBytes(UTF_8), options);
    }

    static String source(String name) throws IOException {
        try (InputStream in = Interpreters.class.getResourceAsStream("/interpreters/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    public static byte[] zip(Map<String, String> files) {
        Map<String, byte[]> contents = new TreeMap<>();
        files.forEach((name, text) -> contents.put(name, text.getBytes(UTF_8)));
        return Archive.pack(contents);
    }
}
