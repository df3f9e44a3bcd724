package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A shell that stays inside the sandbox and runs one command after another, so that the sandbox starts only once. It
 * reads a command a line and answers with the exit status. A program can disturb it, but gains nothing by that: the
 * shell knows no expected outcome, and the limits are enforced from outside.
 */
final class SandboxShell {
    private static final int POLL_MILLIS = 50;
    private static final int START_SECONDS = 30;
    private static final int MAX_OUTPUT_BYTES = 16 << 20;
    private static final int ERROR_HEAD_BYTES = 256 << 10;
    private static final int ERROR_TAIL_BYTES = 4 << 10;
    /** The status that stands for the end of the shell itself: that of a process killed by SIGKILL. */
    private static final int KILLED = 137;

    /** Its arguments are the session's folder, the working folder, and the command that ends leftover processes. */
    private static final String SCRIPT = """
            session=$1 leftovers=$3 newline='
            '
            cd "$2" || exit
            set --
            exec 3>&1 >&2
            echo 0 >&3
            while IFS= read -r command; do
              (eval "$command") <"$session/%s" 3>&-
              status=$?
              $leftovers 2>/dev/null
              echo $status >&3
            done
            """.formatted(SessionFolder.INPUT);

    private final Isolation isolation;
    private final SessionFolder folder;
    private final Process process;
    private final BlockingQueue<Integer> statuses = new ArrayBlockingQueue<>(2);
    private final ResourceMonitor monitor;
    private boolean usable = true;

    /** Starts the sandbox. Throws {@link IOException} with what it printed if it does not start. */
    SandboxShell(Isolation isolation, SessionFolder folder, ResourceLimits limits)
            throws IOException, InterruptedException {
        this.isolation = isolation;
        this.folder = folder;
        Isolation.Launch launch = isolation.prepare(folder, limits);
        // Descriptor 4 is the program's standard output. It is opened out here, where the folder is writable.
        List<String> command = new ArrayList<>(
                List.of("sh", "-c", "exec \"$@\" 4>>\"$0\"", folder.output().toString()));
        command.addAll(launch.command());
        command.addAll(List.of("sh", "-c", SCRIPT, "sh", launch.session(), launch.work()));
        command.add(launch.alone() ? "kill -9 -1" : ":");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.path().toFile());
        // The program can see the environment of the sandbox's first process, so keep that minimal.
        builder.environment()
                .keySet()
                .retainAll(launch.alone() ? Set.of("PATH") : Set.of("PATH", "HOME", "LANG", "JAVA_HOME"));
        clear(folder.errors());
        process = builder.redirectError(
                        ProcessBuilder.Redirect.appendTo(folder.errors().toFile()))
                .start();
        Thread reader = new Thread(this::readStatuses, "sandbox-status");
        reader.setDaemon(true);
        reader.start();
        if (!Objects.equals(statuses.poll(START_SECONDS, TimeUnit.SECONDS), 0)) {
            close();
            throw new IOException(errors().strip());
        }
        monitor = new ResourceMonitor(isolation, process, folder.output());
    }

    /** Returns false once the shell has been killed, or has too much of its memory taken by files. */
    boolean isUsable() {
        return usable && process.isAlive();
    }

    /** Takes the files in memory as given, so that only later ones count against the limit. */
    void exemptCurrentFiles() {
        monitor.exemptCurrentFiles();
    }

    /** Runs a command. In it, {@code $session} is the session's folder, and {@code $1} the argument if there is one. */
    ProcessResult run(
            String command, @Nullable String argument, String input, ResourceLimits limits, boolean printsText)
            throws IOException, InterruptedException {
        try (RandomAccessFile file = new RandomAccessFile(folder.input().toFile(), "rw")) {
            byte[] bytes = input.getBytes(UTF_8);
            file.write(bytes);
            file.setLength(bytes.length);
        }
        clear(folder.output());
        clear(folder.errors());
        String line = "exec >&4 4>&-; set -- " + (argument == null ? "" : oneLine(argument)) + "; eval "
                + oneLine(command) + "\n";
        long start = System.nanoTime();
        Integer status = send(line) ? null : KILLED;
        String exceeded = "";
        while (status == null && exceeded.isEmpty()) {
            status = statuses.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            exceeded = status == null ? monitor.exceededSoFar(limits, start) : "";
        }
        Duration took = Duration.ofNanos(
                Math.min(System.nanoTime() - start, limits.time().toNanos()));
        exceeded = exceeded.isEmpty() ? monitor.exceededAtEnd(limits) : exceeded;
        if (!exceeded.isEmpty() || Objects.equals(status, KILLED) || monitor.isCluttered(limits)) {
            close();
        }
        String output = printsText ? read(folder.output(), 0, MAX_OUTPUT_BYTES) : "";
        return new ProcessResult(exceeded.isEmpty() ? requireNonNull(status) : -1, exceeded, output, errors(), took);
    }

    private boolean send(String line) {
        try {
            process.getOutputStream().write(line.getBytes(UTF_8));
            process.getOutputStream().flush();
            return true;
        } catch (IOException shellIsGone) {
            return false;
        }
    }

    /** Reads a number a line, until the shell ends or sends anything else. */
    private void readStatuses() {
        try (InputStream in = process.getInputStream()) {
            int status = 0;
            for (int c = in.read();
                    c == '\n' ? statuses.offer(status) : c >= '0' && c <= '9' && status < 100;
                    c = in.read()) {
                status = c == '\n' ? 0 : 10 * status + c - '0';
            }
        } catch (IOException ignored) {
            // The shell has been killed.
        }
        statuses.offer(KILLED);
    }

    private static String oneLine(String text) {
        return ShellCommands.quote(text).replace("\n", "'\"$newline\"'");
    }

    /** Returns the start and the end of standard error. A compiler's first error is in one, a crash's in the other. */
    private String errors() throws IOException {
        long tail = Math.max(Files.size(folder.errors()) - ERROR_TAIL_BYTES, ERROR_HEAD_BYTES);
        return (read(folder.errors(), 0, ERROR_HEAD_BYTES)
                        + (tail > ERROR_HEAD_BYTES ? "\n…\n" : "")
                        + read(folder.errors(), tail, ERROR_TAIL_BYTES))
                .replaceAll("Picked up JAVA_TOOL_OPTIONS.*\n", "");
    }

    private static String read(Path file, long from, int max) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] bytes = new byte[(int) Math.max(Math.min(max, in.length() - from), 0)];
            in.seek(from);
            return new String(bytes, 0, Math.max(in.read(bytes), 0), UTF_8);
        }
    }

    private static void clear(Path file) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.setLength(0);
        }
    }

    /** Kills the shell and all that it has started. */
    void close() throws IOException, InterruptedException {
        if (usable) {
            usable = false;
            List<ProcessHandle> started = process.descendants().toList();
            process.destroyForcibly();
            started.forEach(ProcessHandle::destroyForcibly);
            process.waitFor(5, TimeUnit.SECONDS);
            isolation.cleanUp(folder);
        }
    }
}
