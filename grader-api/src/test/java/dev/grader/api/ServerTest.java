package dev.grader.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Tag("slow")
@Isolated("Another test could take a port that it has just freed")
class ServerTest {
    @TempDir
    private Path scratch;

    @Test
    void attemptsAndTokensSurviveAKill() throws IOException {
        String token;
        List<Response> attempts;
        try (var first = serve(0, Map.of())) {
            assertThat(first.output()).hasSize(4);
            token = first.output().get(1).replace("Administrator's token, shown only this once: ", "");
            Client admin = first.client("admin", token);
            TestCourse course = TestCourse.create(admin);
            attempts = List.of(course.submit(admin, TestCourse.RIGHT), course.submit(admin, TestCourse.WRONG));
            String link = first.output()
                    .get(2)
                    .replaceFirst("Sign in as the administrator, once: http://127.0.0.1:\\d+/start#", "");
            Response session = admin.anonymous()
                    .with("X-CSRF-Token", "none")
                    .post("session", Map.of("invitation", link))
                    .expect(200);
            admin.as("admin", session.header("Set-Cookie").split("[=;]")[1])
                    .put("session/password", Map.of("password", "a long enough password"))
                    .expect(200);

            assertRefused(serve(0, Map.of()), "is in use by another grader");
            admin.get("me").expect(200);
            assertThat(first.errors()).isEmpty();
            first.kill();
        }
        try (var second = serve(0, Map.of())) {
            assertThat(second.output()).hasSize(2).noneMatch(line -> line.contains("token"));
            for (Response attempt : attempts) {
                Response again =
                        second.client("admin", token).get(attempt.expect(201).header("Location"));
                assertThat(again.expect(200).body()).isEqualTo(attempt.body());
            }
        }
        assertThat(data().resolve("postgres/data/postmaster.pid")).doesNotExist();

        try (var third = serve(0, Map.of("GRADER_ADMIN_TOKEN", "a-token-of-the-operators-choice"))) {
            third.client("admin", "a-token-of-the-operators-choice").get("me").expect(200);
            third.client("admin", token).get("me").expect(401);
        }
    }

    @Test
    void aBatchResumesAfterAKill() throws IOException {
        Map<String, String> settings = Map.of("GRADER_ADMIN_TOKEN", "a-token-of-the-operators-choice");
        Map<String, String> files = new HashMap<>(Map.of("first.txt", TestCourse.RIGHT, "zlast.txt", TestCourse.RIGHT));
        IntStream.range(0, 600).forEach(i -> files.put("s" + i + ".txt", TestCourse.WRONG));
        TestCourse course;
        String location;
        try (var first = serve(0, settings)) {
            Client admin = first.client("admin", "a-token-of-the-operators-choice");
            course = TestCourse.create(admin);
            List.of("first", "zlast")
                    .forEach(id -> admin.put(course.path() + "/members/" + id, Map.of("role", "student")));
            location = admin.upload(course.exercise() + "/batches", TestCourse.zip(files), Map.of())
                    .expect(202)
                    .header("Location");
            Response begun =
                    TestCourse.await(admin, location, batch -> batch.get("done").asInt() > 0);
            first.kill();
            assertThat(begun.text("/state")).isEqualTo("running");
        }
        try (var second = serve(0, settings)) {
            Client admin = second.client("admin", "a-token-of-the-operators-choice");
            Response done = TestCourse.await(admin, location, batch -> batch.hasNonNull("results"));
            assertThat(done.json()
                            .get("results")
                            .valueStream()
                            .map(line -> line.get("student").asString() + ".txt"))
                    .containsExactlyInAnyOrderElementsOf(files.keySet());
            assertThat(admin.get(course.attempts()).items("student")).containsExactlyInAnyOrder("first", "zlast");
        }
    }

    @Test
    void aPortInUseIsOneLineAndLeavesNoDatabaseRunning() throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused(serve(taken.getLocalPort(), Map.of()), "port " + taken.getLocalPort() + " is in use");
        }
        assertThat(data().resolve("postgres/data/postmaster.pid")).doesNotExist();
    }

    @Test
    void anUnwritableDataFolderIsOneLine() throws IOException {
        Files.writeString(data(), "a file where the folder should be");

        assertRefused(serve(0, Map.of()), "cannot write to the data folder " + data());
    }

    @Test
    void anUnreachableDatabaseIsOneLineWithoutItsPassword() throws IOException {
        int closed;
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = socket.getLocalPort();
        }
        var server = serve(
                0,
                Map.of("SPRING_DATASOURCE_URL", "jdbc:postgresql://127.0.0.1:" + closed + "/grader?password=hidden"));

        assertRefused(server, "cannot use the database: Connection to 127.0.0.1:" + closed + " refused");
        assertThat(server.errors()).noneMatch(line -> line.contains("hidden"));
        assertThat(data()).doesNotExist();
    }

    private Path data() {
        return scratch.resolve("data folder");
    }

    private ServerProcess serve(int port, Map<String, String> environment) throws IOException {
        return new ServerProcess(scratch, port, data(), environment);
    }

    private static void assertRefused(ServerProcess server, String reason) throws IOException {
        try (server) {
            assertThat(server.output()).isEmpty();
            assertThat(server.exitStatus()).isEqualTo(2);
            assertThat(server.errors())
                    .singleElement()
                    .asString()
                    .startsWith("grader: ")
                    .contains(reason);
        }
    }
}
