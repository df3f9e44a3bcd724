package dev.grader.bench;

import dev.grader.bench.service.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Times whole processes. The commands that are compared run alternately, so that they see the same machine load. */
final class ProcessTimer implements AutoCloseable {
    private static final Path GNU_TIME = Path.of("/usr/bin/time");

    /** For scratch files. What the last process printed is in {@code out} here. */
    final Path folder = Files.createTempDirectory("grader-bench");

    ProcessTimer() throws IOException, InterruptedException {
        run(List.of("./grader", "--version"));
    }

    @Override
    public void close() throws IOException {
        ServiceProcess.deleteRecursively(folder);
    }

    void compare(String title, Map<String, List<String>> commands, int runs) throws IOException, InterruptedException {
        Map<String, List<Run>> results = new LinkedHashMap<>();
        for (int i = 0; i < runs; i++) {
            for (Map.Entry<String, List<String>> command : commands.entrySet()) {
                results.computeIfAbsent(command.getKey(), name -> new ArrayList<>())
                        .add(run(command.getValue()));
            }
        }
        System.out.println(title + " (medians of " + runs + " runs)");
        double first = 0;
        for (Map.Entry<String, List<Run>> result : results.entrySet()) {
            double seconds = median(result.getValue().stream().mapToDouble(Run::seconds));
            long memory = (long) median(result.getValue().stream().mapToDouble(Run::kibibytes));
            first = first == 0 ? seconds : first;
            System.out.printf(
                    "  %-22s %7.3f s  %5.2f times the first  %s%n",
                    result.getKey(),
                    seconds,
                    seconds / first,
                    memory == 0 ? "(memory needs GNU time)" : memory / 1024 + " MiB");
        }
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    record Run(double seconds, long kibibytes) {}

    /** Runs {@code ./grader} with these JVM options, ignoring its exit status. Its output includes standard error. */
    Run grader(String javaOptions, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of("env", "GRADER_JAVA_OPTS=" + javaOptions, "sh", "-c", "./grader \"$@\" 2>&1 || true", "sh"));
        command.addAll(arguments);
        return run(command);
    }

    /** What the last process printed. */
    String printed() throws IOException {
        return Files.readString(folder.resolve("out"));
    }

    Run run(List<String> command) throws IOException, InterruptedException {
        Path memory = folder.resolve("memory");
        boolean measured = Files.isExecutable(GNU_TIME)
                && System.getProperty("os.name", "").equals("Linux");
        List<String> line = new ArrayList<>(
                measured ? List.of(GNU_TIME.toString(), "-f", "%M", "-o", memory.toString()) : List.of());
        line.addAll(command);
        long start = System.nanoTime();
        int status = new ProcessBuilder(line)
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (status != 0) {
            throw new IllegalStateException(command + " ended with status " + status);
        }
        return new Run(
                seconds, measured ? Long.parseLong(Files.readString(memory).strip()) : 0);
    }
}
