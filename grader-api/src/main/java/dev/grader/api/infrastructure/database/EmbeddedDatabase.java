package dev.grader.api.infrastructure.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.core.NestedExceptionUtils;

/**
 * A real PostgreSQL server in the data folder. The library that runs it is made for tests, so each of its defaults that
 * would lose data or let other users in is overridden here.
 */
public final class EmbeddedDatabase implements JdbcConnectionDetails, AutoCloseable {
    private static final String USER = "postgres";
    private static final Pattern LOGGED_ERROR = Pattern.compile("(?:FATAL|PANIC|error): +(.+)");

    private final Path location;
    private final DataFolder folder;
    private final EmbeddedPostgres server;
    private final String password;
    private final Watchdog watchdog;

    private EmbeddedDatabase(Path location, DataFolder folder, EmbeddedPostgres server, String password) {
        this.location = location;
        this.folder = folder;
        this.server = server;
        this.password = password;
        watchdog = new Watchdog(new ClusterSetup(folder), server.getPort());
    }

    /**
     * Starts the server on a free loopback port with a new password, making the database if there is none.
     *
     * @throws DataFolderException if the folder is in use or unwritable, or the server does not start
     */
    public static EmbeddedDatabase start(Path data) {
        Path location = data.toAbsolutePath().normalize();
        ClusterSetup.requireReachable(location);
        DataFolder folder = DataFolder.lock(location);
        long logStart = folder.log().toFile().length();
        String password = UUID.randomUUID().toString();
        try {
            return new EmbeddedDatabase(location, folder, launch(folder, password), password);
        } catch (IOException | RuntimeException | ExceptionInInitializerError e) {
            String reason = firstLoggedError(folder.log(), logStart)
                    .orElse(NestedExceptionUtils.getMostSpecificCause(e).toString());
            try {
                folder.close();
            } catch (IOException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw new DataFolderException(
                    "the embedded PostgreSQL did not start: " + reason + " (see " + folder.log() + ")", e);
        }
    }

    // The library caches the unpacked location per resolver, so only a new resolver makes it use this folder.
    @SuppressWarnings("UnnecessaryMethodReference")
    private static EmbeddedPostgres launch(DataFolder folder, String password) throws IOException {
        var cluster = new ClusterSetup(folder);
        cluster.stopOrphan();
        cluster.discardHalfUnpackedPrograms();
        folder.beginCluster();
        Redirect log = Redirect.appendTo(folder.log().toFile());
        EmbeddedPostgres server = EmbeddedPostgres.builder()
                .setDataDirectory(folder.cluster())
                .setCleanDataDirectory(false)
                .setOverrideWorkingDirectory(folder.programs().toFile())
                .setPgBinaryResolver(DefaultPostgresBinaryResolver.INSTANCE::getPgBinary)
                // The library's hook would stop the server while requests are still being answered.
                .setRegisterShutdownHook(false)
                .setOutputRedirector(log)
                .setErrorRedirector(log)
                .setPGStartupWait(Duration.ofMinutes(1))
                .setLocaleConfig("locale", "C")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("unix_socket_directories", "")
                .setConnectConfig("password", password)
                .setDataDirectoryCustomizer(directory -> {
                    try {
                        cluster.requirePassword(USER, password);
                        folder.finishCluster();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .start();
        try {
            folder.writePasswordFile(server.getPort(), USER, password);
        } catch (IOException e) {
            server.close();
            throw e;
        }
        return server;
    }

    /** The first error that PostgreSQL logged during this start, which says more than an exit status. */
    private static Optional<String> firstLoggedError(Path log, long start) {
        try (var file = new RandomAccessFile(log.toFile(), "r")) {
            byte[] text = new byte[(int) Math.min(file.length() - start, 1 << 16)];
            file.seek(start);
            file.readFully(text);
            return LOGGED_ERROR
                    .matcher(new String(text, UTF_8))
                    .results()
                    .findFirst()
                    .map(match -> match.group(1));
        } catch (IOException nothingLogged) {
            return Optional.empty();
        }
    }

    /** Returns the address of the server of a service that is running in this folder, or empty if there is none. */
    public static Optional<DatabaseAddress> findRunning(Path data) {
        try {
            String[] fields =
                    Files.readString(DataFolder.passwordFile(data)).strip().split(":", -1);
            var address = new DatabaseAddress(url(Integer.parseInt(fields[1])), fields[3], fields[4]);
            address.connect().close();
            return Optional.of(address);
        } catch (IOException | SQLException notRunning) {
            return Optional.empty();
        }
    }

    private static String url(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    public DatabaseAddress address() {
        return new DatabaseAddress(getJdbcUrl(), USER, password);
    }

    public Path folder() {
        return location;
    }

    @Override
    public String getJdbcUrl() {
        return url(server.getPort());
    }

    @Override
    public String getUsername() {
        return USER;
    }

    @Override
    public String getPassword() {
        return password;
    }

    @Override
    public void close() throws IOException {
        try (folder) {
            watchdog.close();
            server.close();
        }
    }
}
