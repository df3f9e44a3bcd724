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

/** What must be done to the database's files before the server starts, and the library leaves undone. */
final class ClusterSetup {
    /** The library writes this file once it has unpacked a release of PostgreSQL. */
    private static final String UNPACKED = ".exists";

    private final DataFolder folder;

    ClusterSetup(DataFolder folder) {
        this.folder = folder;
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
            // After a reboot the id may be a stranger's: pg_ctl would signal it, and the server would refuse to start.
            Files.delete(pidFile);
        }
    }

    /** Starts a server that has died, with the options that it had. */
    void restart() throws IOException {
        // A killed server that nobody has reaped still has its id, and would pass for a living one.
        Path pidFile = folder.cluster().resolve("postmaster.pid");
        if (Files.exists(pidFile) && runningProgram(pidFile).isEmpty()) {
            List<String> lines = new ArrayList<>(Files.readAllLines(pidFile, ISO_8859_1));
            if (!lines.isEmpty()) {
                // The rest of the file stays, as it lets the new server see whether the old one's workers are gone.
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

    /** The library would take the cut-off files of an interrupted unpacking for whole ones. */
    void discardHalfUnpackedPrograms() throws IOException {
        for (Path release : releases()) {
            if (!Files.exists(release.resolve(UNPACKED))) {
                FileSystemUtils.deleteRecursively(release);
            }
        }
    }

    /**
     * Sets the password while nothing listens, so that the server never trusts a connection. Crash recovery also
     * happens here, where it may take as long as it needs.
     */
    void requirePassword(String user, String password) throws IOException {
        String statement = "ALTER ROLE " + user + " PASSWORD '" + password + "'\n";
        run(statement, "postgres", "--single", "-D", folder.cluster().toString(), "-c", "exit_on_error=on", "postgres");
        Files.writeString(folder.cluster().resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
    }

    private void run(String input, String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        if (LinuxUtils.isUnshareAvailable()) {
            // True only for root, as whom PostgreSQL will not run. In a user namespace it sees another id.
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
