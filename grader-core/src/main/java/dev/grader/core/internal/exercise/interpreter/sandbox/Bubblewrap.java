package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line that confines a program with bubblewrap. */
final class Bubblewrap {
    /** The size limit for any file that a program writes, including its output. */
    static final long FILE_BYTES = 64L << 20;

    private static final long FOLDER_BYTES = 256L << 20;
    private static final int PROCESSES = 128;
    private static final String PATH = "/usr/local/bin:/usr/bin:/bin";
    /** The only parts of /etc that are visible: those that compilers and runtimes need to find their own files. */
    private static final String SETTINGS = "{alternatives,ld.so.*,java*,python*,ocaml*,ghc*,racket*,mono*}";

    private final List<String> prefix = new ArrayList<>();

    Bubblewrap() {
        if (isRoot()) {
            // The process limit does not apply to root, even in a user namespace, so switch to the user nobody first.
            prefix.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", "--no-new-privs"));
        }
        prefix.addAll(List.of(
                "bwrap",
                "--unshare-all",
                "--unshare-user",
                "--disable-userns",
                "--die-with-parent",
                "--new-session",
                "--clearenv"));
        try {
            for (String folder : List.of("/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64")) {
                mountReadOnly(Path.of(folder));
            }
            try (DirectoryStream<Path> settings = Files.newDirectoryStream(Path.of("/etc"), SETTINGS)) {
                for (Path setting : settings) {
                    prefix.addAll(List.of("--ro-bind-try", setting.toString(), setting.toString()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        prefix.addAll(List.of("--proc", "/proc", "--dev", "/dev", "--remount-ro", "/dev"));
        prefix.addAll(List.of("--size", Long.toString(FOLDER_BYTES), "--tmpfs", "/tmp"));
        prefix.addAll(List.of("--setenv", "PATH", PATH, "--setenv", "HOME", "/tmp", "--setenv", "LANG", "C.UTF-8"));
    }

    static boolean isRoot() {
        try {
            return Integer.valueOf(0).equals(Files.getAttribute(Path.of("/proc/self"), "unix:uid"));
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    /** Returns the command that runs a shell script with this folder mounted read-only at {@code /submission}. */
    List<String> command(Path folder, String script, ResourceLimits limits) {
        long memory = (long) limits.mebibytes() << 20;
        List<String> command = new ArrayList<>(prefix);
        command.addAll(
                List.of("--ro-bind", folder.toString(), "/submission", "--chdir", "/submission", "--remount-ro", "/"));
        // A JVM sizes its heap by the machine's memory unless it is told otherwise, and then passes the limit at once.
        command.addAll(List.of(
                "--setenv", "JAVA_TOOL_OPTIONS", "-XX:MaxRAM=" + memory + " -XX:MaxRAMPercentage=50 -XX:+UseSerialGC"));
        command.addAll(List.of(
                "prlimit",
                "--nproc=" + PROCESSES,
                "--data=" + memory,
                "--fsize=" + FILE_BYTES,
                "--core=0",
                "--nofile=512"));
        command.addAll(List.of("sh", "-c", script));
        return command;
    }

    private void mountReadOnly(Path folder) throws IOException {
        if (Files.isSymbolicLink(folder)) {
            prefix.addAll(List.of("--symlink", Files.readSymbolicLink(folder).toString(), folder.toString()));
        } else if (Files.isDirectory(folder)) {
            prefix.addAll(List.of("--ro-bind", folder.toString(), folder.toString()));
        }
    }
}
