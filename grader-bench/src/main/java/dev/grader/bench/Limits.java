package dev.grader.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Times each hostile input in a 1 GiB heap, as a whole process and through the library. */
public final class Limits {
    private Limits() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.printf("%-56s %9s %9s %8s %9s %9s%n", "", "input", "command", "memory", "library", "report");
        try (Races races = new Races()) {
            for (Hostile input : HostileInputs.all()) {
                if (args.length > 0 && !input.name().contains(args[0])) {
                    continue;
                }
                Path file = input.write(races.folder);
                List<String> command = new ArrayList<>(
                        List.of("sh", "-c", "GRADER_JAVA_OPTS=-Xmx1g ./grader \"$@\" 2>&1 || true", "sh"));
                command.addAll(input.arguments(file));
                Races.Run run = races.run(command);
                require(input, Files.readString(races.folder.resolve("out")));

                long start = System.nanoTime();
                String outcome = input.outcome(file);
                double seconds = (System.nanoTime() - start) / 1e9;
                require(input, outcome);
                System.out.printf(
                        Locale.ROOT,
                        "%-56s %6d kB %7.2f s %4d MiB %7.2f s %7d B%n",
                        input,
                        Files.size(file) / 1000,
                        run.seconds(),
                        run.kibibytes() / 1024,
                        seconds,
                        outcome.length());
            }
        }
    }

    /** Timing a crash would say nothing. */
    private static void require(Hostile input, String outcome) {
        if (!outcome.contains(input.due())) {
            throw new IllegalStateException(input + " came to " + outcome);
        }
    }
}
