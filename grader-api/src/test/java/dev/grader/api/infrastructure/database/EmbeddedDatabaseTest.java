package dev.grader.api.infrastructure.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "uses POSIX permissions and commands")
class EmbeddedDatabaseTest {
    @TempDir
    private Path data;

    @Test
    void isDurableAndPrivate() throws IOException {
        try (var database = EmbeddedDatabase.start(data)) {
            assertThat(List.of("fsync", "synchronous_commit", "listen_addresses", "unix_socket_directories"))
                    .map(setting ->
                            sql(database, "SHOW " + setting).query(String.class).single())
                    .containsExactly("on", "on", "127.0.0.1", "");
            assertThatExceptionOfType(SQLException.class)
                    .isThrownBy(() -> DriverManager.getConnection(database.getJdbcUrl(), "postgres", "postgres"))
                    .withMessageContaining("password authentication failed");
            assertThat(Files.getPosixFilePermissions(data.resolve("postgres")))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
            assertThat(data.resolve("postgres/pgpass")).content().contains(database.getPassword());
        }
    }

    @Test
    @Tag("slow")
    void recoversFromACrashAndLeavesAnUnrelatedProcessWithItsPidAlone() throws Exception {
        Path pidFile = data.resolve("postgres/data/postmaster.pid");
        String stale;
        try (var database = EmbeddedDatabase.start(data)) {
            sql(database, "CREATE TABLE kept AS SELECT 42 AS answer").update();
            stale = Files.readString(pidFile);
            String pid = stale.lines().findFirst().orElseThrow();
            // PostgreSQL's immediate stop writes no checkpoint, so the next start has to replay the log.
            assertThat(new ProcessBuilder("sh", "-c", "kill -QUIT " + pid)
                            .start()
                            .waitFor())
                    .isZero();
            while (Files.exists(pidFile)) {
                Thread.sleep(20);
            }
        }
        Process stranger = new ProcessBuilder("cat").start();
        Files.writeString(pidFile, stale.replaceFirst("[0-9]+", String.valueOf(stranger.pid())));
        try (var database = EmbeddedDatabase.start(data)) {
            assertThat(sql(database, "SELECT answer FROM kept")
                            .query(Integer.class)
                            .single())
                    .isEqualTo(42);
            assertThat(data.resolve("postgres/log")).content().contains("automatic recovery in progress");
            assertThat(stranger.isAlive()).isTrue();
        } finally {
            stranger.destroy();
        }
    }

    @Test
    @Tag("slow")
    void startsAfreshAfterAnInterruptedFirstStart() throws IOException {
        try (var folder = DataFolder.lock(data)) {
            folder.beginCluster();
            Files.writeString(Files.createDirectory(folder.cluster()).resolve("postgresql.conf"), "");
        }
        try (var database = EmbeddedDatabase.start(data)) {
            assertThat(sql(database, "SELECT 1").query(Integer.class).single()).isOne();
        }
    }

    @Test
    @Tag("slow")
    void leavesADatabaseThatItCannotOpenAndSaysWhy() throws IOException {
        Path cluster = Files.createDirectories(data.resolve("postgres/data"));
        Files.setPosixFilePermissions(cluster, PosixFilePermissions.fromString("rwx------"));
        Files.writeString(cluster.resolve("postgresql.conf"), "");
        Files.writeString(cluster.resolve("PG_VERSION"), "12\n");

        assertThatExceptionOfType(DataFolderException.class)
                .isThrownBy(() -> EmbeddedDatabase.start(data))
                .withMessageContaining("database files are incompatible with server");
        assertThat(cluster.resolve("PG_VERSION")).hasContent("12");
    }

    private static JdbcClient.StatementSpec sql(EmbeddedDatabase database, String sql) {
        return JdbcClient.create(new DriverManagerDataSource(
                        database.getJdbcUrl(), database.getUsername(), database.getPassword()))
                .sql(sql);
    }

    @Test
    void rootIsToldThatAnotherUsersPrivateFolderCannotBeUsed() throws IOException {
        Assumptions.assumeTrue(LinuxUtils.isUnshareAvailable(), "only root runs PostgreSQL in a user namespace");
        Path home = Files.createDirectory(
                data.resolve("home"),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        Files.setAttribute(home, "unix:uid", 12_345);

        assertThatExceptionOfType(DataFolderException.class)
                .isThrownBy(() -> EmbeddedDatabase.start(home.resolve("grader-data")))
                .withMessageContainingAll(home.toString(), "run as that user", "--data");
        assertThat(home).isEmptyDirectory();
    }
}
