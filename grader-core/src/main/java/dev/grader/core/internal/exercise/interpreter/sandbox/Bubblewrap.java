package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Confines a program with bubblewrap: it has no network, sees few files, and writes only to memory. */
final class Bubblewrap implements Isolation {
    private static final long MAX_FOLDER_BYTES = 256L << 20;
    private static final List<String> VISIBLE = List.of("/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64");
    /** The only parts of /etc that are visible: those that compilers and runtimes need to find their own files. */
    private static final String SETTINGS = "{alternatives,ld.so.*,java*,python*,ocaml*,ghc*,racket*,mono*}";

    private static final List<String> MEMORY_FOLDERS = List.of("/tmp", "/dev/shm");
    private static final String WORK = "/tmp/work";
    private static final String SESSION = "/session";

    private final List<Path> hidden;

    /** {@code hidden} are real paths that a program must not see, even if they lie under /usr. */
    Bubblewrap(List<Path> hidden) {
        this.hidden = hidden;
    }

    @Override
    public Launch prepare(SessionFolder folder, ResourceLimits limits) throws IOException {
        List<String> command = new ArrayList<>();
        Optional<byte[]> filter = SeccompFilter.forThisMachine();
        if (filter.isPresent()) {
            // bubblewrap reads the filter from a file descriptor, which only a shell can open for it.
            Path file = Files.write(folder.path().resolve("seccomp"), filter.get());
            command.addAll(List.of("sh", "-c", "exec \"$@\" 5<\"$0\"", file.toString()));
        }
        if (Sandbox.isRoot()) {
            // The process limit does not apply to root, even in a user namespace, so switch to the user nobody first.
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", "--no-new-privs"));
        }
        command.addAll(List.of("bwrap", "--unshare-all", "--unshare-user", "--disable-userns"));
        command.addAll(List.of("--die-with-parent", "--new-session", "--clearenv", "--setenv", "PATH", PATH));
        command.addAll(filter.isPresent() ? List.of("--seccomp", "5") : List.of());
        mountSystem(command);
        long room = Math.min(limits.bytes(), MAX_FOLDER_BYTES);
        command.addAll(List.of("--size", Long.toString(room + folder.unpackedBytes()), "--tmpfs", "/tmp"));
        command.addAll(List.of("--size", Long.toString(room), "--tmpfs", "/dev/shm", "--dir", WORK));
        command.addAll(List.of("--ro-bind", folder.path().toString(), SESSION));
        command.addAll(List.of("--ro-bind", folder.submission().toString(), "/submission"));
        // A mount point cannot be written, removed or renamed, so not even a build can replace one of these.
        for (String name : folder.suppliedNames()) {
            command.addAll(List.of("--ro-bind", folder.supplied().resolve(name).toString(), WORK + "/" + name));
        }
        command.addAll(List.of("--remount-ro", "/dev", "--remount-ro", "/", "--chdir", "/"));
        command.addAll(Isolation.limited(limits, "/tmp"));
        return new Launch(command, SESSION, WORK, true);
    }

    @Override
    public long bytesInMemoryFiles(List<ProcessHandle> processes) {
        // The first two are bubblewrap itself, of which one is outside. All the others see the same folders.
        return processes.stream()
                .skip(1)
                .map(process -> "/proc/" + process.pid() + "/root")
                .filter(root -> new File(root + SESSION).exists())
                .limit(1)
                .flatMap(root -> MEMORY_FOLDERS.stream().map(name -> new File(root + name)))
                .mapToLong(Bubblewrap::usedBytes)
                .sum();
    }

    private static long usedBytes(File fileSystem) {
        // In this order, a process that ends between the two calls gives zero, and not the whole size.
        long free = fileSystem.getFreeSpace();
        return Math.max(fileSystem.getTotalSpace() - free, 0);
    }

    private void mountSystem(List<String> command) throws IOException {
        for (String name : VISIBLE) {
            Path folder = Path.of(name);
            if (Files.isSymbolicLink(folder)) {
                command.addAll(
                        List.of("--symlink", Files.readSymbolicLink(folder).toString(), name));
            } else if (Files.isDirectory(folder)) {
                command.addAll(List.of("--ro-bind", name, name));
            }
        }
        try (DirectoryStream<Path> settings = Files.newDirectoryStream(Path.of("/etc"), SETTINGS)) {
            for (Path setting : settings) {
                command.addAll(List.of("--ro-bind-try", setting.toString(), setting.toString()));
            }
        }
        for (Path path : hidden) {
            if (VISIBLE.stream().anyMatch(path::startsWith)) {
                command.addAll(
                        Files.isDirectory(path)
                                ? List.of("--tmpfs", path.toString(), "--remount-ro", path.toString())
                                : List.of("--ro-bind", "/dev/null", path.toString()));
            }
        }
        // Mapping /dev/zero gives shared memory that nothing counts. /dev/full reads alike, but cannot be mapped.
        command.addAll(List.of("--proc", "/proc", "--dev", "/dev", "--dev-bind", "/dev/full", "/dev/zero"));
    }
}
