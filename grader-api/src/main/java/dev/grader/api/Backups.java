package dev.grader.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.grader.api.infrastructure.database.DataFolderException;
import dev.grader.api.infrastructure.database.DatabaseAddress;
import dev.grader.api.infrastructure.database.DatabaseDump;
import dev.grader.api.infrastructure.database.EmbeddedDatabase;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The command line's backup and restore, for the database that {@link Server#serve} would use. Not a public API. */
public final class Backups {
    private interface DatabaseTask {
        String run(DatabaseAddress database) throws IOException, SQLException;
    }

    private Backups() {}

    /** Writes a gzipped backup. Returns the exit status: 0, or 2 after printing one line on {@code err}. */
    public static int backUp(Path file, @Nullable Path data, PrintWriter out, PrintWriter err) {
        if (Files.exists(file)) {
            return Server.fail(file + " exists already; choose another name", err);
        }
        return run("cannot write " + file, data, true, out, err, database -> {
            // Write to a temporary file, which only its owner can read, and rename it once the backup is complete.
            Path partial =
                    Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), "backup", ".partial");
            try {
                long rows;
                try (var text =
                        new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(partial), 1 << 16), UTF_8)) {
                    rows = DatabaseDump.write(database, text);
                }
                try (var written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
                Files.move(partial, file);
                return "Wrote " + rows + " rows to " + file + ".";
            } finally {
                Files.deleteIfExists(partial);
            }
        });
    }

    /** Restores a backup, gzipped or not, into an empty database. Returns the exit status, like {@link #backUp}. */
    public static int restore(Path file, @Nullable Path data, PrintWriter out, PrintWriter err) {
        if (!Files.isRegularFile(file)) {
            return Server.fail("there is no file " + file, err);
        }
        return run("cannot restore " + file, data, false, out, err, database -> {
            try (var bytes = new BufferedInputStream(Files.newInputStream(file))) {
                bytes.mark(1);
                boolean packed = bytes.read() == (GZIPInputStream.GZIP_MAGIC & 0xff);
                bytes.reset();
                var text =
                        new BufferedReader(new InputStreamReader(packed ? new GZIPInputStream(bytes) : bytes, UTF_8));
                return "Restored " + DatabaseDump.read(database, text) + " rows.";
            }
        });
    }

    private static int run(
            String failure,
            @Nullable Path data,
            boolean mustExist,
            PrintWriter out,
            PrintWriter err,
            DatabaseTask work) {
        ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.OFF);
        String url = System.getenv("SPRING_DATASOURCE_URL");
        Path folder = data != null ? data : Path.of(requireNonNullElse(System.getenv("GRADER_DATA"), "grader-data"));
        if (url == null && mustExist && !Files.isDirectory(folder.resolve("postgres"))) {
            return Server.fail("there is no database in " + folder + "; name its folder with --data", err);
        }
        Optional<DatabaseAddress> running = url == null
                ? EmbeddedDatabase.findRunning(folder)
                : Optional.of(new DatabaseAddress(
                        url, System.getenv("SPRING_DATASOURCE_USERNAME"), System.getenv("SPRING_DATASOURCE_PASSWORD")));
        try (EmbeddedDatabase started = running.isPresent() ? null : EmbeddedDatabase.start(folder)) {
            out.println(work.run(running.orElseGet(() -> requireNonNull(started).address())));
            return 0;
        } catch (IOException e) {
            return Server.fail(
                    failure + ": "
                            + (e instanceof FileSystemException
                                    ? "its folder is missing, or permission is denied"
                                    : e instanceof EOFException ? "it is cut short" : e.getMessage()),
                    err);
        } catch (SQLException | DataFolderException | FlywayException e) {
            return Server.fail(StartupFailure.explain(e), err);
        }
    }
}
