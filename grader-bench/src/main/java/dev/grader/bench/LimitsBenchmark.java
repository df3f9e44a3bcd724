package dev.grader.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;

/** Times each hostile input in a 1 GiB heap: as a whole process, through the library, and through the service. */
public final class LimitsBenchmark {
    /** The inputs that take the most memory, and how many students then send each at once. */
    private static final Map<String, Integer> CONCURRENT_STUDENTS = Map.of(
            "a tree of 4 MiB, json", 150,
            "a tree of 4 MiB, drawn", 12,
            "a tree of 4 MiB, latex", 12,
            "macros that make 15 million brackets", 12,
            "a macro that calls itself, in 4 MiB", 12,
            "300 errors 40,000 deep, text", 12);

    private LimitsBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        List<HostileInput> inputs = HostileInputs.all().stream()
                .filter(input -> args.length == 0 || input.name().contains(args[0]))
                .toList();
        System.out.printf(
                "%-56s %9s %9s %8s %9s %9s %9s%n", "", "input", "command", "memory", "library", "service", "report");
        try (ProcessTimer timer = new ProcessTimer();
                HostileInputClient calls = new HostileInputClient()) {
            for (HostileInput input : inputs) {
                Path file = input.write(timer.folder);
                ProcessTimer.Run run = timer.grader("-Xmx1g", input.arguments(file));
                input.require(timer.printed());
                long start = System.nanoTime();
                String outcome = input.outcome(file);
                double seconds = (System.nanoTime() - start) / 1e9;
                input.require(outcome);
                System.out.printf(
                        "%-56s %6d kB %7.2f s %4d MiB %7.2f s %7.2f s %7d B%n",
                        input,
                        Files.size(file) / 1000,
                        run.seconds(),
                        run.kibibytes() / 1024,
                        seconds,
                        calls.send(input, Files.readAllBytes(file)),
                        outcome.length());
            }
            for (HostileInput input : inputs) {
                Integer students = CONCURRENT_STUDENTS.get(input.name());
                if (students != null) {
                    System.out.printf(
                            "%s, from %d students at once: all stored in %.1f s%n",
                            input, students, calls.sendConcurrently(input, students));
                }
            }
        }
    }
}
