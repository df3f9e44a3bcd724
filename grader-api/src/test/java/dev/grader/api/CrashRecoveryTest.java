package dev.grader.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The service and its database are killed while attempts pour in. */
@Tag("slow")
@Isolated("It loads every core")
class CrashRecoveryTest {
    private static final String TOKEN = "a-token-of-the-operators-choice";
    private static final int SENDERS = 6;

    @TempDir
    private Path scratch;

    private final AtomicReference<Client> admin = new AtomicReference<>();
    private final Map<String, String> acknowledged = new ConcurrentHashMap<>();
    private final AtomicInteger unavailable = new AtomicInteger();
    private final AtomicBoolean sending = new AtomicBoolean(true);

    @Test
    void noAcknowledgedAttemptIsLostAndNoneIsStoredTwice() throws Exception {
        ServerProcess server = serve();
        ExecutorService threads = Executors.newFixedThreadPool(SENDERS);
        try {
            TestCourse course = TestCourse.create(admin.get());
            List<String> students =
                    IntStream.range(0, 200).mapToObj(i -> "s" + i).toList();
            admin.get()
                    .post(course.path() + "/roster", "user\nlive\n" + String.join("\n", students))
                    .expect(200);
            List<Future<?>> senders = IntStream.range(0, SENDERS)
                    .<Future<?>>mapToObj(i -> threads.submit(() -> send(course)))
                    .toList();
            String batch = admin.get()
                    .upload(
                            course.exercise() + "/batches",
                            TestCourse.zip(students.stream()
                                    .collect(Collectors.toMap(id -> id + ".txt", id -> TestCourse.RIGHT))),
                            Map.of())
                    .expect(202)
                    .header("Location");
            awaitMore();

            killDatabase();
            Eventually.isTrue(() -> unavailable.get() > 0);
            awaitMore();

            server.kill();
            server = serve();
            awaitMore();

            server.kill();
            killDatabase();
            server = serve();
            awaitMore();

            // A graceful shutdown still answers the requests in flight.
            server.close();
            server = serve();
            sending.set(false);
            for (Future<?> sender : senders) {
                sender.get();
            }

            acknowledged.forEach((id, submission) -> assertThat(admin.get()
                            .get("attempts/" + id + "/submission")
                            .expect(200)
                            .body())
                    .isEqualTo(submission));
            assertThat(course.grade(admin.get(), "live").get("attempts").asInt())
                    .isEqualTo(acknowledged.size());
            TestCourse.await(admin.get(), batch, done -> done.hasNonNull("results"));
            assertThat(admin.get()
                            .get(course.path() + "/gradebook")
                            .json()
                            .get("students")
                            .valueStream()
                            .skip(1)
                            .map(row -> row.at("/grades/division/attempts").asInt()))
                    .hasSize(200)
                    .containsOnly(1);
        } finally {
            threads.shutdownNow();
            server.close();
        }
    }

    /** Resends each attempt, with the same idempotency key, until it is acknowledged. */
    private void send(TestCourse course) {
        while (sending.get()) {
            String key = UUID.randomUUID().toString();
            String submission = "// " + key + "\n" + TestCourse.WRONG;
            acknowledged.put(
                    Eventually.get(() -> tryOnce(course, key, submission), Optional::isPresent)
                            .orElseThrow(),
                    submission);
        }
    }

    private Optional<String> tryOnce(TestCourse course, String key, String submission) {
        try {
            Response response = admin.get()
                    .with("Idempotency-Key", key)
                    .post(course.attempts(), Map.of("student", "live", "submission", submission));
            if (response.status() == 503) {
                unavailable.incrementAndGet();
                return Optional.empty();
            }
            return Optional.of(response.expect(201).text("/id"));
        } catch (UncheckedIOException down) {
            return Optional.empty();
        }
    }

    private void awaitMore() {
        int goal = acknowledged.size() + 100;
        Eventually.isTrue(() -> acknowledged.size() >= goal);
    }

    private void killDatabase() throws IOException {
        long pid = Long.parseLong(Files.readAllLines(scratch.resolve("data/postgres/data/postmaster.pid"))
                .get(0));
        ProcessHandle postmaster = ProcessHandle.of(pid).orElseThrow();
        List<ProcessHandle> workers = postmaster.descendants().toList();
        postmaster.destroyForcibly();
        workers.forEach(ProcessHandle::destroyForcibly);
    }

    private ServerProcess serve() throws IOException {
        var server = new ServerProcess(scratch, 0, scratch.resolve("data"), Map.of("GRADER_ADMIN_TOKEN", TOKEN));
        assertThat(server.output()).as("%s", server.errors()).isNotEmpty();
        admin.set(server.client("admin", TOKEN));
        return server;
    }
}
