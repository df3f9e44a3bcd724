package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** One way to keep a student's program from the rest of the machine. It serves one {@link SandboxSession}. */
interface Isolation {
    /** Where a confined program looks for commands. */
    String PATH = "/usr/local/bin:/usr/bin:/bin";

    /**
     * How to start a shell for a program.
     *
     * @param command the start of the command line, which {@code sh -c SCRIPT} will follow
     * @param session the session's folder, as that shell sees it
     * @param work the folder that it works in, which holds only the exercise's own files so far
     * @param alone true if it can signal no process but its own, so that it may end leftover ones with {@code kill -1}
     */
    record Launch(List<String> command, String session, String work, boolean alone) {}

    /** Prepares a start with nothing left of earlier ones. */
    Launch prepare(SessionFolder folder, ResourceLimits limits) throws IOException;

    /** Returns the processes that count against the limits. */
    default List<ProcessHandle> processes(Process shell) {
        return Stream.concat(Stream.of(shell.toHandle()), shell.descendants()).toList();
    }

    /** Returns how many bytes these processes keep in files in memory, which are no part of their resident size. */
    default long bytesInMemoryFiles(List<ProcessHandle> processes) {
        return 0;
    }

    /** Removes what a shell that has been killed may have left behind. */
    default void cleanUp(SessionFolder folder) throws IOException {}

    /** Ends the session. */
    default void release() throws IOException {}

    /** Returns the start of a command line that gives the rest a fixed environment and the kernel's limits. */
    static List<String> limited(ResourceLimits limits, String home) {
        return List.of(
                "env",
                "-i",
                "PATH=" + PATH,
                "HOME=" + home,
                "TMPDIR=" + home,
                "LANG=C.UTF-8",
                // A JVM sizes its heap by the machine's memory unless it is told otherwise, and then passes the limit.
                "JAVA_TOOL_OPTIONS=-XX:MaxRAM=" + limits.bytes() + " -XX:MaxRAMPercentage=50 -XX:+UseSerialGC",
                "prlimit",
                "--nproc=" + ResourceLimits.PROCESSES,
                "--data=" + limits.bytes(),
                "--fsize=" + ResourceLimits.FILE_BYTES,
                "--core=0",
                "--nofile=512");
    }
}
