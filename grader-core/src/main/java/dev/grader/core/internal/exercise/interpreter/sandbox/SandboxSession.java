package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.grader.core.GraderException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One submission, ready to be built and run. A sandboxed program writes nothing to the host's disks except its output:
 * the build runs in a tmpfs and returns a tar archive, which is unpacked only inside the next sandbox.
 */
public final class SandboxSession implements AutoCloseable {
    private static final int MAX_OUTPUT_BYTES = 16 << 20;
    private static final int MAX_ERROR_BYTES = 2_000;
    private static final String ENTER = "mkdir /tmp/work && cd /tmp/work && ";

    private final @Nullable Bubblewrap bubblewrap;
    private final Path home;
    private Path folder;
    private String preamble = "";

    SandboxSession(@Nullable Bubblewrap bubblewrap, Path home) {
        this.bubblewrap = bubblewrap;
        this.home = home;
        folder = home.resolve(UUID.randomUUID().toString());
    }

    void writeFiles(Map<String, byte[]> files) throws IOException {
        makeAccessible(Files.createDirectory(folder));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey()).normalize();
            if (!path.startsWith(folder)) {
                throw new IllegalArgumentException("A name leads out of the folder: " + file.getKey());
            }
            Files.createDirectories(path.getParent());
            Files.write(path, file.getValue());
            for (Path part = path; !part.equals(folder); part = requireNonNull(part.getParent())) {
                makeAccessible(part);
            }
        }
    }

    /** Runs the build command. If it succeeds, later runs see what it made. */
    public ProcessResult build(String command, ResourceLimits limits) {
        String logged = "{ " + command + "\n} >&2";
        if (bubblewrap == null) {
            return execute(logged, "", limits, false);
        }
        ProcessResult result =
                execute(ENTER + "cp -R /submission/. . && (" + logged + ") && tar -cf - .", "", limits, false);
        try {
            folder = makeAccessible(
                    Files.createDirectory(home.resolve(UUID.randomUUID().toString())));
            makeAccessible(Files.move(home.resolve("out"), folder.resolve("built.tar")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        preamble = ENTER + "tar -xf /submission/built.tar || exit\n";
        return result;
    }

    /**
     * Runs a command with all of its input supplied in advance, since students' programs do not flush after each line.
     */
    public ProcessResult run(String command, String input, ResourceLimits limits) {
        return execute(preamble + command, input, limits, true);
    }

    private ProcessResult execute(String script, String input, ResourceLimits limits, boolean printsText) {
        Path out = home.resolve("out");
        Path err = home.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(
                bubblewrap == null ? List.of("sh", "-c", script) : bubblewrap.command(folder, script, limits));
        // The program can see the environment of the sandbox's first process, so keep that minimal.
        builder.environment()
                .keySet()
                .retainAll(bubblewrap == null ? Set.of("PATH", "HOME", "LANG", "JAVA_HOME") : Set.of("PATH"));
        try {
            builder.directory(folder.toFile())
                    .redirectInput(Files.writeString(home.resolve("in"), input).toFile());
            long start = System.nanoTime();
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            String stopped = ResourceMonitor.await(process, limits, out);
            Duration took = Duration.ofNanos(
                    Math.min(System.nanoTime() - start, limits.time().toNanos()));
            String errors = read(err, Math.max(Files.size(err) - MAX_ERROR_BYTES, 0), MAX_ERROR_BYTES)
                    .replaceAll("Picked up JAVA_TOOL_OPTIONS.*\n", "");
            String output = printsText ? read(out, 0, MAX_OUTPUT_BYTES) : "";
            return new ProcessResult(stopped.isEmpty() ? process.exitValue() : -1, stopped, output, errors, took);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GraderException("Grading was interrupted.", e);
        }
    }

    private static String read(Path file, long from, int max) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] bytes = new byte[(int) Math.min(max, in.length() - from)];
            in.seek(from);
            in.readFully(bytes);
            return new String(bytes, UTF_8);
        }
    }

    /** Lets the sandbox's user read it and run it, whatever the umask. */
    private static Path makeAccessible(Path path) {
        path.toFile().setReadable(true, false);
        path.toFile().setExecutable(true, false);
        return path;
    }

    @Override
    public void close() {
        try (Stream<Path> all = Files.walk(home)) {
            all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
