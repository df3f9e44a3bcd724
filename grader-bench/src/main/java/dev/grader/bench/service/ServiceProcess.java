package dev.grader.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A running {@code ./grader serve} on a new data folder, with one course. */
public final class ServiceProcess implements AutoCloseable {
    public static final String COURSE = "courses/bench";

    final Path folder = Files.createTempDirectory("grader-bench");
    public final String admin = UUID.randomUUID().toString();
    private final String javaOptions;
    int port;
    private Process process;

    public ServiceProcess(String javaOptions) throws IOException {
        this.javaOptions = javaOptions;
        process = start();
        call("PUT", COURSE, "{\"title\": \"Benchmark\"}");
    }

    /** Stops the service and starts it again on the same data, so that none of its code is warm. */
    void restart() throws IOException {
        stop();
        process = start();
    }

    private Process start() throws IOException {
        var builder = new ProcessBuilder("./grader", "serve", "--port", "0", "--data", folder.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("GRADER_ADMIN_TOKEN", admin);
        builder.environment().put("GRADER_JAVA_OPTS", javaOptions);
        Process started = builder.start();
        port = started.inputReader()
                .lines()
                .filter(line -> line.startsWith("Listening"))
                .map(line -> Integer.valueOf(line.replaceFirst(".*:", "")))
                .findFirst()
                .orElseThrow();
        return started;
    }

    private void stop() {
        process.destroy();
        process.onExit().join();
    }

    /** Sends a request as the administrator, and parses the response. */
    public JsonNode call(String method, String path, String body) throws IOException {
        return call(method, path, body.getBytes(UTF_8));
    }

    JsonNode call(String method, String path, byte[] body) throws IOException {
        return JsonMapper.shared().readTree(send(method, path, admin, body));
    }

    /**
     * Sends a request on a new connection. Any status but 2xx is thrown, with the status line and body as the message.
     */
    public byte[] send(String method, String path, String token, byte[] body) throws IOException {
        try (var connection = new HttpConnection(port)) {
            return connection.send(method, path, token, body);
        }
    }

    /** Publishes an exercise to derive a sum of n numbers, which takes 2n - 1 steps, and returns its model answer. */
    String publish(String id, int numbers) throws IOException {
        call(
                "PUT",
                COURSE + "/exercises/" + id,
                "kind: derivation\nsystem: calc\npoints: 10\ngoal: \"" + sum(1, numbers) + " => ?\"");
        return call("GET", COURSE + "/exercises/" + id + "/answer", "")
                .path("answer")
                .asString();
    }

    /** Creates an API token for a member of the course. */
    public String token(String user) throws IOException {
        return call("POST", COURSE + "/members/" + user + "/tokens", "")
                .path("token")
                .asString();
    }

    /** Polls until the latest batch of the exercise at this path is done. */
    public void awaitBatch(String exercise, int pollMillis) throws IOException, InterruptedException {
        while (!call("GET", exercise + "/batches", "")
                .at("/items/0/state")
                .asString()
                .equals("done")) {
            Thread.sleep(pollMillis);
        }
    }

    /** Runs psql or pgbench against the service's own database, and gives what it prints. */
    String postgres(String... command) throws IOException, InterruptedException {
        Path passwords = folder.resolve("postgres/pgpass");
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.putAll(Map.of("PGHOST", "127.0.0.1", "PGUSER", "postgres", "PGDATABASE", "postgres"));
        environment.put("PGPASSFILE", passwords.toString());
        environment.put("PGPORT", Files.readString(passwords).split(":", -1)[1]);
        Process tool = builder.start();
        String printed = new String(tool.getInputStream().readAllBytes(), UTF_8);
        if (tool.waitFor() != 0) {
            throw new IOException(printed);
        }
        return printed.strip();
    }

    String sql(String statement) throws IOException, InterruptedException {
        return postgres("psql", "-XAtq", "-c", statement);
    }

    /** Returns how many rows and index entries the database has read so far, by its own counters. */
    long rowsRead() throws IOException, InterruptedException {
        // An idle server process reports its counts within ten seconds.
        TimeUnit.SECONDS.sleep(11);
        return rowsReported();
    }

    /** Like {@link #rowsRead}, but at once, and so perhaps without the last few seconds. */
    long rowsReported() throws IOException, InterruptedException {
        return Long.parseLong(
                sql(
                        "SELECT (SELECT sum(seq_tup_read) FROM pg_stat_user_tables) + (SELECT sum(idx_tup_read) FROM pg_stat_user_indexes)"));
    }

    private static String sum(int from, int count) {
        return count == 1
                ? String.valueOf(from)
                : "+ " + sum(from, count / 2) + " " + sum(from + count / 2, count - count / 2);
    }

    @Override
    public void close() throws IOException {
        stop();
        deleteRecursively(folder);
    }

    public static void deleteRecursively(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
