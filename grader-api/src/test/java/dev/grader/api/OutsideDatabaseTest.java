package dev.grader.api;

import static dev.grader.api.TestCourse.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.contentOf;

import dev.grader.api.infrastructure.database.DatabaseAddress;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** What the service says at start about a PostgreSQL that is set up wrongly, or a pooler in front of it. */
@ExtendWith(RunningService.Extension.class)
@Tag("slow")
class OutsideDatabaseTest {
    private static final Path PGBOUNCER = Path.of("/usr/sbin/pgbouncer");

    private static String refusal(DatabaseAddress database) {
        return StartupFailure.explain(
                catchThrowable(() -> RunningService.start(database).close()));
    }

    private static JdbcClient direct(DatabaseAddress database) {
        return JdbcClient.create(new DriverManagerDataSource(database.url(), database.user(), database.password()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            OWNER %s ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0 | its encoding is LATIN1, and the grader needs UTF8
            ENCODING 'UTF8'                                          | permission denied for schema public; the grader's role must own the database
            """)
    void aWrongDatabaseIsOneLineThatSaysWhatToDo(String options, String reason, RunningService service) {
        String name = "r" + UUID.randomUUID().toString().replace("-", "");
        JdbcClient server = direct(service.database());
        server.sql("CREATE ROLE " + name + " LOGIN PASSWORD 'secret'").update();
        server.sql("CREATE DATABASE " + name + " " + options.replace("%s", name))
                .update();
        server.sql("GRANT ALL PRIVILEGES ON DATABASE " + name + " TO " + name).update();

        String line =
                refusal(new DatabaseAddress(service.database().url().replaceFirst("[^/]*$", name), name, "secret"));

        assertThat(line)
                .startsWith("cannot use the database: ")
                .contains(reason)
                .hasLineCount(1);
    }

    @Test
    void anotherProgramsDatabaseIsRefused(RunningService service) throws SQLException {
        DatabaseAddress database = service.newDatabase();
        direct(database).sql("CREATE TABLE invoice (id integer)").update();

        assertThat(refusal(database)).contains("tables that are not the grader's");
    }

    @Test
    void aPoolerThatLosesPreparedStatementsIsRefusedUntilTheyAreOff(RunningService service, @TempDir Path scratch)
            throws Exception {
        assertThat(Files.isExecutable(PGBOUNCER) || !"true".equals(System.getenv("CI")))
                .as("CI needs pgbouncer")
                .isTrue();
        Assumptions.assumeTrue(Files.isExecutable(PGBOUNCER), "pgbouncer is not installed");
        DatabaseAddress database = service.newDatabase();
        int port;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Process pooler = startPooler(database, port, scratch);
        try {
            String url = "jdbc:postgresql://127.0.0.1:" + port + "/grader";
            assertThat(refusal(new DatabaseAddress(url, database.user(), ""))).contains("pooler", "prepareThreshold=0");

            try (var instance =
                    RunningService.start(new DatabaseAddress(url + "?prepareThreshold=0", database.user(), ""))) {
                TestCourse course = TestCourse.create(RunningService.admin(instance));
                assertThat(ConcurrentRequests.send(20, i -> course.submit(course.enrol("student"), RIGHT)))
                        .extracting(Response::status)
                        .containsOnly(201);
            }
        } finally {
            pooler.destroy();
        }
    }

    /** Starts PgBouncer in transaction mode, with no support for prepared statements, and waits until it listens. */
    private static Process startPooler(DatabaseAddress database, int port, Path scratch) throws IOException {
        URI server = URI.create(database.url().replace("jdbc:", ""));
        List<String> settings = new ArrayList<>(List.of(
                "[databases]",
                "grader = host=" + server.getHost() + " port=" + server.getPort() + " dbname="
                        + server.getPath().substring(1) + " user=" + database.user() + " password="
                        + database.password(),
                "[pgbouncer]",
                "listen_addr = 127.0.0.1",
                "listen_port = " + port,
                "unix_socket_dir =",
                "auth_type = any",
                "pool_mode = transaction"));
        if (System.getProperty("user.name").equals("root")) {
            settings.add("user = nobody");
        }
        Process version = new ProcessBuilder(PGBOUNCER.toString(), "--version").start();
        // Versions before 1.21 have neither the support nor this setting.
        if (!String.valueOf(version.inputReader().readLine()).matches(".* 1\\.(1?[0-9]|20)\\..*")) {
            settings.add("max_prepared_statements = 0");
        }
        File log = scratch.resolve("log").toFile();
        Process pooler = new ProcessBuilder(
                        PGBOUNCER.toString(),
                        Files.write(scratch.resolve("pgbouncer.ini"), settings).toString())
                .redirectError(log)
                .start();
        Eventually.isTrue(() -> !pooler.isAlive() || contentOf(log).contains("process up"));
        assertThat(log).content().contains("process up");
        return pooler;
    }
}
