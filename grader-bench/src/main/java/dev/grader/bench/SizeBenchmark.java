package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * Times the largest file that the command accepts in each format, and the largest class. It also checks that slightly
 * larger ones are refused.
 */
public final class SizeBenchmark {
    private static final int MAX_FILE_BYTES = 512 << 20;
    private static final int MAX_CLASS_BYTES = 1 << 30;
    private static final int STUDENTS = 5_000;
    private static final String TERM = "if iszero (pred (succ 0)) then succ (succ 0) else pred 0";

    private SizeBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (ProcessTimer timer = new ProcessTimer()) {
            for (TreeGenerator generator : TreeGenerator.values()) {
                file(generator, timer);
            }
            wholeClass(timer);
        }
    }

    private static void file(TreeGenerator generator, ProcessTimer timer) throws IOException, InterruptedException {
        Path file = Files.writeString(
                timer.folder.resolve("tree"), generator.ofSize(TERM + " ->* " + TERM, MAX_FILE_BYTES));
        List<String> check = List.of("check", "--json", "--system", "uae", file.toString());
        ProcessTimer.Run run = timer.grader("", check);
        String steps =
                HostileInput.requireIn(timer.printed(), "\"valid\"").replaceFirst("(?s).*\"steps\": (\\d+).*", "$1");
        System.out.printf(
                "512 MiB, %-9s %8s steps %6.1f s %6d MiB%n", generator, steps, run.seconds(), run.kibibytes() / 1024);
        Files.writeString(file, " ", StandardOpenOption.APPEND);
        timer.grader("", check);
        HostileInput.requireIn(timer.printed(), "larger than 512 MiB");
    }

    private static void wholeClass(ProcessTimer timer) throws IOException, InterruptedException {
        HostileInput largest = whole(MAX_CLASS_BYTES / STUDENTS, "\"valid\"");
        Path file = largest.write(timer.folder);
        ProcessTimer.Run run = timer.grader("-Xmx1g", largest.arguments(file));
        HostileInput.requireIn(timer.printed(), STUDENTS + " valid");
        HostileInput past = whole(MAX_CLASS_BYTES / STUDENTS + 1, "1 GiB");
        try (HostileInputClient calls = new HostileInputClient()) {
            System.out.printf(
                    "%d students and 1 GiB: the command %.1f s and %d MiB, the service %.1f s%n",
                    STUDENTS, run.seconds(), run.kibibytes() / 1024, calls.send(largest, Files.readAllBytes(file)));
            calls.send(past, past.content().get());
        }
        timer.grader("-Xmx1g", past.arguments(past.write(timer.folder)));
        past.require(timer.printed());
    }

    private static HostileInput whole(int each, String expected) {
        byte[] tree = TreeGenerator.TEXT.ofSize(TERM + " ->* " + TERM, each).getBytes(UTF_8);
        String exercise = "kind: derivation\nsystem: uae\ngoal: " + TERM + " ->* " + TERM;
        return new HostileInput(
                "a class",
                HostileInput.Role.CLASS,
                exercise,
                () -> ZipBombs.copies(STUDENTS, i -> "s" + i + ".txt", tree),
                expected);
    }
}
