package dev.grader.api.infrastructure.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * The preparation and recovery of PostgreSQL's data directory (its "cluster") that the embedding library does not do.
 */
record ClusterSetup(DataFolder folder) {
    /** The library writes this file once it has unpacked a release of PostgreSQL. */
    private static final String UNPACKED = ".exists";

    /**
     * Refuses a data folder that PostgreSQL could not enter, before root creates anything in it. For root, PostgreSQL runs
     * in a user namespace, which has no right to enter other users' private folders.
     */
    static void requireReachable(Path data) {
        Path existing = DataFolder.rootIn(data);
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (LinuxUtils.isUnshareAvailable() && Files.isDirectory(existing) && !canEnterInNamespace(existing)) {
            throw new DataFolderException("as root, the embedded PostgreSQL may not enter " + existing
                    + ", which is private to another user; run as that user, or choose another folder with --data");
        }
    }

    private static boolean canEnterInNamespace(Path folder) {
        try {
            return new ProcessBuilder("unshare", "-U", "test", "-x", folder.toString())
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            throw new DataFolderException("cannot run unshare, which the embedded PostgreSQL needs as root", e);
        }
    }

    /** Stops the server that a killed service left running. The caller holds the folder's lock. */
    void stopOrphan() throws IOException {
        Path pidFile = folder.cluster().resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return;
        }
        Optional<Path> program = runningProgram(pidFile);
        if (program.isEmpty()) {
            return;
        }
        if (program.get().startsWith(folder.programs())) {
            run("", "pg_ctl", "stop", "-D", folder.cluster().toString(), "-m", "fast", "-w", "-t", "120");
        } else if (!String.valueOf(program.get().getFileName()).startsWith("postgres")) {
            // After a reboot, an unrelated process may have this pid. pg_ctl would signal it, and the server would
            // refuse to start.
            Files.delete(pidFile);
        }
    }

    /** Restarts a server that has died, with its previous options. */
    void restart() throws IOException {
        // A killed server that has not been reaped (a zombie) still has its pid, and would be mistaken for a live one.
        Path pidFile = folder.cluster().resolve("postmaster.pid");
        if (Files.exists(pidFile) && runningProgram(pidFile).isEmpty()) {
            List<String> lines = new ArrayList<>(Files.readAllLines(pidFile, ISO_8859_1));
            if (!lines.isEmpty()) {
                // Keep the rest of the file: the new server uses it to check that the old one's workers have exited.
                lines.set(0, String.valueOf(Integer.MAX_VALUE));
                Files.write(pidFile, lines, ISO_8859_1);
            }
        }
        run("", "pg_ctl", "restart", "-D", folder.cluster().toString(), "-m", "fast", "-w", "-t", "120");
    }

    private static Optional<Path> runningProgram(Path pidFile) throws IOException {
        return Files.readString(pidFile, ISO_8859_1)
                .lines()
                .findFirst()
                .filter(pid -> pid.matches("[0-9]{1,10}"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .flatMap(process -> process.info().command())
                .map(Path::of);
    }

    /**
     * Deletes binaries whose unpacking was interrupted. The library would mistake the truncated files for complete
     * ones.
     */
    void discardHalfUnpackedPrograms() throws IOException {
        for (Path release : releases()) {
            if (!Files.exists(release.resolve(UNPACKED))) {
                FileSystemUtils.deleteRecursively(release);
            }
        }
    }

    /**
     * Sets the password in single-user mode, so that the server never listens without one. Crash recovery also runs
     * here, where it has no time limit.
     */
    void requirePassword(String user, String password) throws IOException {
        String statement = "ALTER ROLE " + user + " PASSWORD '" + password + "'\n";
        run(statement, "postgres", "--single", "-D", folder.cluster().toString(), "-c", "exit_on_error=on", "postgres");
        Files.writeString(folder.cluster().resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
    }

    private void run(String input, String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        if (LinuxUtils.isUnshareAvailable()) {
            // This is true only for root, as whom PostgreSQL refuses to run. In a user namespace it sees another uid.
            command.addAll(List.of("unshare", "-U"));
        }
        command.add(newestRelease().resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(folder.log().toFile()))
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        try {
            if (process.waitFor() != 0) {
                throw new IOException(program + " failed");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(program + " was interrupted");
        }
    }

    private Path newestRelease() throws IOException {
        return releases().stream()
                .max(Comparator.comparingLong(
                        release -> release.resolve(UNPACKED).toFile().lastModified()))
                .orElseThrow(() -> new IOException("PostgreSQL's programs are missing from " + folder.programs()));
    }

    private List<Path> releases() throws IOException {
        try (Stream<Path> releases = Files.list(Files.createDirectories(folder.programs()))) {
            return releases.toList();
        }
    }
}
