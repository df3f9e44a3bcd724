package dev.grader.core.internal.exercise.interpreter.sandbox;

import dev.grader.core.GraderException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One submission, ready to be built and run. All its runs share one sandbox, which is replaced only if a run passes a
 * limit or {@link #reset} is called. The build has a sandbox of its own, and hands on what it made as a tar archive,
 * which is unpacked only inside the next one. Not thread-safe.
 */
public final class SandboxSession implements AutoCloseable {
    private static final Duration SETUP_TIME = Duration.ofSeconds(30);

    private final Isolation isolation;
    private final SessionFolder folder;
    private @Nullable SandboxShell shell;
    /** The command that fills a new working folder. */
    private String setup = "cp -Rp \"$session/" + SessionFolder.SUBMISSION + "\"/. . 2>/dev/null; :";

    SandboxSession(Isolation isolation, SessionFolder folder) {
        this.isolation = isolation;
        this.folder = folder;
    }

    /** Returns those of these commands that a program would not find. Call it before any of the student's code runs. */
    public List<String> missing(Collection<String> tools, ResourceLimits limits) {
        String script = tools.stream()
                .map(ShellCommands::quote)
                .map(tool -> "command -v " + tool + " >/dev/null || printf '%s\\n' " + tool + "\n")
                .collect(Collectors.joining());
        return run(script + ":", "", limits).output().lines().toList();
    }

    /** Runs the build command. If it succeeds, later runs see what it made. */
    public ProcessResult build(String command, ResourceLimits limits) {
        // The archive leaves out the exercise's own files, which the next working folder has already.
        String excluded = folder.suppliedNames().stream()
                .map(name -> " --exclude=" + ShellCommands.quote("./" + name))
                .collect(Collectors.joining());
        ProcessResult result = execute(
                "(eval " + ShellCommands.quote(command) + ") >&2 && tar -cf -" + excluded + " .",
                null,
                "",
                limits,
                false);
        reset();
        return call(() -> {
            folder.keepOutputAsBuilt();
            setup = "tar -xf \"$session/" + SessionFolder.BUILT + "\" 2>/dev/null; :";
            return result;
        });
    }

    /** Runs a command with all its input supplied in advance, since students' programs do not flush after each line. */
    public ProcessResult run(String command, String input, ResourceLimits limits) {
        return execute(command, null, input, limits, true);
    }

    /** Runs a command with no input, and with this text as one more argument. */
    public ProcessResult runWithArgument(String command, String argument, ResourceLimits limits) {
        return execute(command + " \"$1\"", argument, "", limits, true);
    }

    /** Runs a command with no input, and with the path of a file that holds this text as one more argument. */
    public ProcessResult runWithFile(String command, String content, ResourceLimits limits) {
        String script = "exec </dev/null; " + command + " \"$session/" + SessionFolder.INPUT + "\"";
        return execute(script, null, content, limits, true);
    }

    /** Discards the sandbox, so that the next run finds nothing that earlier ones have left. */
    public void reset() {
        SandboxShell old = shell;
        shell = null;
        call(() -> {
            if (old != null) {
                old.close();
            }
            return true;
        });
    }

    private ProcessResult execute(
            String command, @Nullable String argument, String input, ResourceLimits limits, boolean printsText) {
        return call(() -> {
            SandboxShell current = shell;
            if (current == null || !current.isUsable()) {
                reset();
                current = new SandboxShell(isolation, folder, limits);
                shell = current;
                // The student's own files do not count against the limit on memory.
                ResourceLimits ample = new ResourceLimits(SETUP_TIME, Integer.MAX_VALUE);
                ProcessResult filled = current.run(setup, null, "", ample, false);
                if (!current.isUsable()) {
                    return filled;
                }
                current.exemptCurrentFiles();
            }
            return current.run(command, argument, input, limits, printsText);
        });
    }

    private interface Work<T> {
        T get() throws IOException, InterruptedException;
    }

    private static <T> T call(Work<T> work) {
        try {
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GraderException("Grading was interrupted.", e);
        }
    }

    @Override
    public void close() {
        try {
            reset();
        } finally {
            folder.close();
            call(() -> {
                isolation.release();
                return true;
            });
        }
    }
}
