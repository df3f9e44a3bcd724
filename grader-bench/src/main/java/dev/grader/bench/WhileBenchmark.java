package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.Exercise;
import dev.grader.core.Report;
import dev.grader.core.Suspect;
import dev.grader.core.Task;
import dev.grader.core.Verdict;
import dev.grader.core.internal.files.zip.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Grades interpreters for WHILE with the bundled exercise, in the sandbox and with a process for each program. The bugs
 * are of the kinds that public solutions to the course's assignment have.
 */
public final class WhileBenchmark {
    private static final Path EXERCISE = Path.of("exercises/interpreters/while-stdin.yaml");
    private static final Path PROGRAMS = Path.of("grader-core/src/test/resources/interpreters");
    private static final int RUNS = 3;
    private static final String LOOP = "while IFS= read -r line; do printf '%s\\n' \"$line\" | sh run.sh; done < suite";

    /**
     * A bug of while.py.
     *
     * @param suspect what a right first suspect says, as a regular expression
     */
    private record Bug(String name, String suspect) {}

    private static final List<Bug> BUGS = List.of(
            new Bug("body-takes-the-rest", "`while … do … ; …`"),
            new Bug("no-sequence-after-skip-or-block", "`(skip|while … do \\{ … }) ; …`"),
            new Bug("lone-variable-is-not-evaluated", "`… := x`|^Assign:"),
            new Bug("or-is-wrong-on-literals", "^Or:|false ∨|∨ true"),
            new Bug("and-is-wrong-on-literals", "^And:|false ∧|∧ true"),
            new Bug("no-chain-of-three", "`… ([∧∨]) … \\1 …`"),
            new Bug("no-not-after-a-connective", "`… [∧∨] ¬ …`"),
            new Bug("no-not-before-a-comparison", "`¬ … [=<] …`"),
            new Bug("not-reaches-over-or", "`¬ … ∨ …`"),
            new Bug("no-bracketed-factor-in-a-guard", "starts with a bracket|`\\( … \\).* [=<] …`"),
            new Bug("no-loop-in-then", "then while"));

    private WhileBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Exercise exercise = Exercise.load(EXERCISE);
        Task task = exercise.task("");
        exercise.strength().forEach(System.out::println);
        if (!List.of(args).contains("speed")) {
            diagnose(task);
        }
        if (!List.of(args).contains("bugs")) {
            System.out.println(
                    "200 programs, a process each, graded in the sandbox and run by a bare shell loop (medians)");
            time(task, "while.py", "/usr/bin/python3");
            time(task, "while.mjs", "/usr/bin/node");
        }
    }

    private static void diagnose(Task task) throws IOException {
        int caught = 0;
        int named = 0;
        double lowest = 1;
        for (Bug bug : BUGS) {
            Report report = task.grade(Archive.pack(files("while.py", "python3 while.py " + bug.name())));
            String suspect = report.suspects().stream()
                    .findFirst()
                    .map(Suspect::toString)
                    .orElse("");
            boolean isCaught = report.verdict() != Verdict.VALID;
            boolean isNamed = Pattern.compile(bug.suspect()).matcher(suspect).find();
            caught += isCaught ? 1 : 0;
            named += isNamed ? 1 : 0;
            lowest = Math.min(lowest, report.score());
            String status = isNamed ? "named" : isCaught ? "other" : "LOST";
            System.out.printf("%-5s %-32s %.2f  %s%n", status, bug.name(), report.score(), suspect);
        }
        System.out.printf(
                "%d bugs, %d caught, first suspect right for %d, lowest score %.2f%n",
                BUGS.size(), caught, named, lowest);
    }

    private static void time(Task task, String source, String runtime) throws IOException, InterruptedException {
        Map<String, byte[]> files = files(source, runtime + " " + source);
        try (ProcessTimer timer = new ProcessTimer()) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Files.write(timer.folder.resolve(file.getKey()), file.getValue());
            }
            Files.write(timer.folder.resolve("suite"), task.suite());
            Path output = timer.folder.resolve("out");
            ProcessBuilder bare = new ProcessBuilder("sh", "-c", LOOP)
                    .directory(timer.folder.toFile())
                    .redirectOutput(output.toFile());
            // As in the sandbox, since a variable such as NODE_EXTRA_CA_CERTS can double a runtime's start.
            bare.environment().clear();
            bare.environment().putAll(Map.of("PATH", "/usr/bin:/bin", "LANG", "C.UTF-8"));
            double[][] seconds = new double[2][RUNS];
            for (int run = 0; run < RUNS; run++) {
                long start = System.nanoTime();
                bare.start().waitFor();
                long between = System.nanoTime();
                Verdict verdict = task.grade(Archive.pack(files)).verdict();
                seconds[0][run] = (between - start) / 1e9;
                seconds[1][run] = (System.nanoTime() - between) / 1e9;
                if (verdict != Verdict.VALID || !Files.readString(output).equals(task.answer())) {
                    throw new IllegalStateException(source + " is not right");
                }
            }
            double plain = ProcessTimer.median(Arrays.stream(seconds[0]));
            double graded = ProcessTimer.median(Arrays.stream(seconds[1]));
            System.out.printf(
                    "  %-10s bare %5.2f s, graded %5.2f s: %.2f times%n", source, plain, graded, graded / plain);
        }
    }

    private static Map<String, byte[]> files(String source, String command) throws IOException {
        return Map.of(source, Files.readAllBytes(PROGRAMS.resolve(source)), "run.sh", (command + "\n").getBytes(UTF_8));
    }
}
