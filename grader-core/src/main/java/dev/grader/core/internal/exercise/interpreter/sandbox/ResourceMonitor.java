package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Waits for a process, and kills it and its descendants if together they exceed a limit. */
final class ResourceMonitor {
    private static final long POLL_MILLIS = 50;
    /** The wall-clock limit is this many times the CPU limit. */
    private static final int WALL_CLOCK_FACTOR = 3;

    private static final Pattern RESIDENT = Pattern.compile("^Rss(?:Anon|Shmem):\\s*(\\d+) kB", Pattern.MULTILINE);

    private ResourceMonitor() {}

    /** Waits for the process. Returns the limit that it exceeded, or an empty string if it ended by itself. */
    static String await(Process process, ResourceLimits limits, Path output) throws InterruptedException {
        long deadline = System.nanoTime() + WALL_CLOCK_FACTOR * limits.time().toNanos();
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                List<ProcessHandle> all = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                        .toList();
                Duration used = all.stream()
                        .flatMap(each -> each.info().totalCpuDuration().stream())
                        .reduce(Duration.ZERO, Duration::plus);
                if (used.compareTo(limits.time()) > 0 || System.nanoTime() - deadline > 0) {
                    return "ran out of time";
                }
                if (all.stream().mapToLong(ResourceMonitor::kibibytes).sum() > 1024L * limits.mebibytes()) {
                    return "ran out of memory";
                }
                if (output.toFile().length() >= Bubblewrap.FILE_BYTES) {
                    break;
                }
            }
            return output.toFile().length() >= Bubblewrap.FILE_BYTES ? "printed too much" : "";
        } finally {
            if (process.isAlive()) {
                List<ProcessHandle> started = process.descendants().toList();
                process.destroyForcibly();
                started.forEach(ProcessHandle::destroyForcibly);
                process.waitFor(5, TimeUnit.SECONDS);
            }
        }
    }

    private static long kibibytes(ProcessHandle process) {
        try {
            String status = Files.readString(
                    Path.of("/proc", Long.toString(process.pid()), "status"), StandardCharsets.ISO_8859_1);
            return RESIDENT.matcher(status)
                    .results()
                    .mapToLong(found -> Long.parseLong(found.group(1)))
                    .sum();
        } catch (IOException gone) {
            return 0;
        }
    }
}
