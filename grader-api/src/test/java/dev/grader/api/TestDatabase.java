package dev.grader.api;

import dev.grader.api.infrastructure.database.DatabaseAddress;
import dev.grader.api.infrastructure.database.EmbeddedDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** A real PostgreSQL server with an empty database: in a container if Docker is available, otherwise embedded. */
record TestDatabase(String serverUrl, String user, String password, AutoCloseable server) {
    static TestDatabase start() throws IOException, SQLException {
        TestDatabase database = DockerClientFactory.instance().isDockerAvailable() ? inContainer() : embedded();
        database.administer("CREATE DATABASE grader");
        // An unsafe default, which the service must override.
        database.administer("ALTER DATABASE grader SET synchronous_commit = off");
        return database;
    }

    private static TestDatabase inContainer() {
        var container = new PostgreSQLContainer("postgres:17");
        container.start();
        return new TestDatabase(container.getJdbcUrl(), container.getUsername(), container.getPassword(), container);
    }

    private static TestDatabase embedded() throws IOException {
        Path folder = Files.createTempDirectory("grader-test");
        EmbeddedDatabase server = EmbeddedDatabase.start(folder);
        return new TestDatabase(server.getJdbcUrl(), server.getUsername(), server.getPassword(), () -> {
            server.close();
            FileSystemUtils.deleteRecursively(folder);
        });
    }

    List<String> springSettings() {
        return List.of(
                "--spring.datasource.url=" + serverUrl.replaceFirst("/[^/]*$", "/grader"),
                "--spring.datasource.username=" + user,
                "--spring.datasource.password=" + password);
    }

    /** Runs a statement from outside the service's database. */
    void administer(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(serverUrl, user, password);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    DatabaseAddress address(String name) {
        return new DatabaseAddress(serverUrl.replaceFirst("/[^/]*$", "/" + name), user, password);
    }
}
