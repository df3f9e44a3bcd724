package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/** Measures what the processes of one sandbox use together, from outside it. */
final class ResourceMonitor {
    /** The wall-clock limit is this many times the CPU limit. */
    private static final int WALL_CLOCK_FACTOR = 3;

    private static final Pattern RESIDENT = Pattern.compile("^Rss(?:Anon|Shmem):\\s*(\\d+) kB", Pattern.MULTILINE);
    private static final String OUT_OF_MEMORY = "ran out of memory";

    private final Isolation isolation;
    private final Process shell;
    private final Path output;
    /** The sandbox's own processes, which were there before any program. */
    private final List<ProcessHandle> own;

    private long exemptBytes;
    private long fileBytes;

    ResourceMonitor(Isolation isolation, Process shell, Path output) {
        this.isolation = isolation;
        this.shell = shell;
        this.output = output;
        own = isolation.processes(shell);
    }

    void exemptCurrentFiles() {
        exemptBytes = isolation.bytesInMemoryFiles(own);
    }

    /** Returns the limit that a run which started at this {@link System#nanoTime} has passed, or an empty string. */
    String exceededSoFar(ResourceLimits limits, long start) {
        List<ProcessHandle> all = isolation.processes(shell);
        Duration used = all.stream()
                .filter(process -> !own.contains(process))
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
        if (used.compareTo(limits.time()) > 0
                || System.nanoTime() - start > WALL_CLOCK_FACTOR * limits.time().toNanos()) {
            return "ran out of time";
        }
        return exceeded(
                limits,
                all,
                all.stream().mapToLong(ResourceMonitor::residentBytes).sum());
    }

    /** Returns the limit that a run which has just ended passed with its output or its files, or an empty string. */
    String exceededAtEnd(ResourceLimits limits) {
        return exceeded(limits, own, 0);
    }

    /** Returns true if earlier runs have left so many files in memory that the next would be short of it. */
    boolean isCluttered(ResourceLimits limits) {
        return fileBytes > limits.bytes() / 8;
    }

    private String exceeded(ResourceLimits limits, List<ProcessHandle> processes, long resident) {
        fileBytes = Math.max(isolation.bytesInMemoryFiles(processes) - exemptBytes, 0);
        if (resident + fileBytes >= limits.bytes()) {
            return OUT_OF_MEMORY;
        }
        return output.toFile().length() >= ResourceLimits.FILE_BYTES ? "printed too much" : "";
    }

    private static long residentBytes(ProcessHandle process) {
        return RESIDENT.matcher(status(process))
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)) << 10)
                .sum();
    }

    /** Returns the kernel's description of a process, or an empty string if it has ended. */
    static String status(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"), ISO_8859_1);
        } catch (IOException gone) {
            return "";
        }
    }
}
