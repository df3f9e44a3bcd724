package dev.grader.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceCommandsTest {
    @TempDir
    private Path folder;

    @Test
    void pushSendsAFoldersExercisesAndRulesAndTellsARefusal() throws IOException {
        Files.createDirectories(folder.resolve("week/.hidden"));
        for (String name :
                List.of("own.rules", "week/a.yaml", "week/.hidden/b.yaml", "exercise.schema.json", "notes.txt")) {
            Files.writeString(folder.resolve(name), "⇓", StandardCharsets.UTF_16);
        }
        Files.writeString(folder.resolve("week/run.yaml"), "{kind: interpreter, files: Makefile}");
        Files.writeString(folder.resolve("week/Makefile"), "all:\r\n");
        List<String> received = new CopyOnWriteArrayList<>();
        HttpServer service = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        service.createContext("/api/v1/courses/pl/imports", exchange -> {
            received.add(exchange.getRequestHeaders().getFirst("Authorization")
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(received.size() == 1 ? 200 : 422, 0);
            exchange.getResponseBody()
                    .write("{\"exercises\": [1], \"created\": [], \"changed\": [1], \"detail\": \"a.yaml:1: no\"}"
                            .getBytes(UTF_8));
            exchange.close();
        });
        service.start();
        String[] push = {
            "push",
            "--course",
            "pl",
            "--token",
            "t",
            "--to",
            "http://127.0.0.1:" + service.getAddress().getPort(),
            folder.toString()
        };
        try {
            assertThat(CommandRun.of(push).out()).contains("1 exercise in pl: 0 new, 1 changed", "until you regrade");
            assertThat(CommandRun.of(push)).isEqualTo(new CommandRun(1, "", "grader: a.yaml:1: no\n"));
        } finally {
            service.stop(0);
        }
        assertThat(received.get(0))
                .isEqualTo(
                        "Bearer t{\"files\":{\"own.rules\":\"⇓\",\"week/Makefile\":\"all:\\r\\n\",\"week/a.yaml\":\"⇓\","
                                + "\"week/run.yaml\":\"{kind: interpreter, files: Makefile}\"}}");
        assertThat(CommandRun.of(push).err()).contains("No grader answers");
    }

    @Test
    void pushTellsAFailureOfTlsFromAServiceThatIsDown() throws IOException {
        CommandRun run = pushBundled("https", "HTTP/1.1 400 Bad Request\r\n\r\n");

        assertThat(run.err()).contains("TLS failed", "trustStore").doesNotContain("No grader answers");
    }

    @Test
    void pushSaysSoIfTheBundledExercisesAreAllThere() throws IOException {
        CommandRun run = pushBundled("http", "HTTP/1.1 200 OK\r\nContent-Length: 16\r\n\r\n{\"exercises\":[]}");

        assertThat(run)
                .isEqualTo(new CommandRun(0, "pl has all the bundled exercises already. Nothing changed.\n", ""));
    }

    private static CommandRun pushBundled(String scheme, String answer) throws IOException {
        var open = new CopyOnWriteArrayList<Socket>();
        try (var service = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            new Thread(new FutureTask<>(() -> {
                        while (true) {
                            Socket client = service.accept();
                            open.add(client);
                            client.getInputStream().read();
                            client.getOutputStream().write(answer.getBytes(UTF_8));
                        }
                    }))
                    .start();
            String url = scheme + "://127.0.0.1:" + service.getLocalPort();
            return CommandRun.of("push", "--course", "pl", "--token", "t", "--to", url, "--bundled");
        } finally {
            for (Socket client : open) {
                client.close();
            }
        }
    }

    @Test
    void whatIsRestoredIsWhatIsBackedUp() throws IOException {
        String data = folder.resolve("data").toString();
        String backup = folder.resolve("backup.gz").toString();
        assertThat(CommandRun.of("backup", backup, "--data", data).err()).contains("there is no database");

        CommandRun.of("restore", "../grader-api/src/test/resources/upgrade/schema-4.sql", "--data", data);
        CommandRun written = CommandRun.of("backup", backup, "--data", data);
        CommandRun restored = CommandRun.of(
                "restore", backup, "--data", folder.resolve("other").toString());

        assertThat(written.out())
                .startsWith(restored.out().strip().replace("Restored", "Wrote").replace(".", " to "));
        try (var text = new GZIPInputStream(Files.newInputStream(Path.of(backup)))) {
            assertThat(new String(text.readAllBytes(), UTF_8)).contains("Explained in class");
        }
        assertThat(CommandRun.of("backup", backup, "--data", data).err()).contains("exists already");
    }
}
