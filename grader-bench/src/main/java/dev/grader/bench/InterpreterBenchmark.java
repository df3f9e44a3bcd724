package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.bench.students.Bug;
import dev.grader.bench.students.SimulatedStudent;
import dev.grader.core.Exercise;
import dev.grader.core.Task;
import dev.grader.core.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Times suite generation and class grading as whole processes, and the sandbox's overhead on a right program. */
public final class InterpreterBenchmark {
    private static final int STUDENTS = 1_000;
    private static final int RUNS = 3;
    private static final int SANDBOX_RUNS = 41;
    private static final Path PROGRAMS = Path.of("grader-core/src/test/resources/interpreters");

    private InterpreterBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (ProcessTimer timer = new ProcessTimer()) {
            Map<String, List<String>> suites = new LinkedHashMap<>();
            Stream.of(Bug.values())
                    .forEach(bug -> suites.put(bug.system(), List.of("./grader", "suite", exercise(bug.system()))));
            suites.put("while-stdin", List.of("./grader", "suite", exercise("while-stdin")));
            timer.compare("A suite of 200", suites, RUNS);
            Map<String, List<String>> classes = new LinkedHashMap<>();
            for (String system : List.of("calc", "imp", "for-clock")) {
                Path folder = handIn(system, Files.createDirectory(timer.folder.resolve(system)));
                classes.put(
                        system,
                        List.of("./grader", "grade", exercise(system), folder.toString(), "--out", folder + "-grades"));
            }
            timer.compare("1,000 students' outputs", classes, RUNS);
            System.out.println("A right program on 200 cases, graded in the sandbox and run bare (medians)");
            sandbox("main.py", "main.py", "/usr/bin/python3 main.py", timer.folder, SANDBOX_RUNS);
            sandbox("Main.java.txt", "Main.java", "/usr/bin/java Main.java", timer.folder, SANDBOX_RUNS / 4);
        }
    }

    private static String exercise(String system) {
        return "exercises/interpreters/" + system + ".yaml";
    }

    /** Each student has up to three bugs, so about a quarter are right. */
    private static Path handIn(String system, Path folder) throws IOException {
        List<String> suite = Exercise.load(Path.of(exercise(system))).task("").suite();
        List<Bug> possible = Stream.of(Bug.values())
                .filter(bug -> bug.system().equals(system))
                .toList();
        Random random = new Random(1);
        Map<Set<Bug>, String> outputs = new LinkedHashMap<>();
        for (int student = 0; student < STUDENTS; student++) {
            Set<Bug> bugs = EnumSet.noneOf(Bug.class);
            random.ints(random.nextInt(4), 0, possible.size()).forEach(index -> bugs.add(possible.get(index)));
            Files.writeString(
                    folder.resolve("s" + student + ".txt"),
                    outputs.computeIfAbsent(bugs, key -> SimulatedStudent.outputs(system, key, suite)));
        }
        return folder;
    }

    private static void sandbox(String source, String name, String command, Path folder, int runs)
            throws IOException, InterruptedException {
        byte[] program = Files.readAllBytes(PROGRAMS.resolve(source));
        String text = "kind: interpreter\nsystem: calc\nsuite: {cases: 200}\nfile: " + name + "\nrun: " + command;
        Task task = Exercise.parse("run", text.getBytes(UTF_8)).task("");
        Files.write(folder.resolve(name), program);
        ProcessBuilder bare = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectInput(Files.write(folder.resolve("in"), task.suite()).toFile())
                .redirectOutput(folder.resolve("out").toFile());
        double[][] millis = new double[2][runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            int status = bare.start().waitFor();
            long between = System.nanoTime();
            Verdict verdict = task.grade(program).verdict();
            millis[0][run] = (between - start) / 1e6;
            millis[1][run] = (System.nanoTime() - between) / 1e6;
            if (status != 0 || verdict != Verdict.VALID) {
                throw new IllegalStateException(name + " is not right");
            }
        }
        double plain = ProcessTimer.median(Arrays.stream(millis[0]));
        double graded = ProcessTimer.median(Arrays.stream(millis[1]));
        System.out.printf("  %-10s bare %6.1f ms, graded %6.1f ms: %.2f times%n", name, plain, graded, graded / plain);
    }
}
