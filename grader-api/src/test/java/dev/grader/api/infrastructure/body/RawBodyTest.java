package dev.grader.api.infrastructure.body;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Eventually;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import dev.grader.api.ThreadProbe;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

@ExtendWith(RunningService.Extension.class)
@Isolated("It takes all the memory for request bodies")
class RawBodyTest {
    private static final String LARGE = TestCourse.RIGHT + " ".repeat(200_000);

    private final TestCourse course;
    private final Client student;
    private final BodyMemoryLimiter memoryLimiter;

    RawBodyTest(RunningService service) {
        course = service.newCourse();
        student = course.enrol("student");
        memoryLimiter = service.bean("bodyMemoryLimiter", BodyMemoryLimiter.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAttemptThatWaitsForMemoryKeepsTheTimeOfItsArrival(boolean form) {
        Runnable share = memoryLimiter.acquire(student.user(), Long.MAX_VALUE);
        var answer = CompletableFuture.supplyAsync(() -> form
                ? student.upload(course.attempts(), LARGE.getBytes(UTF_8), Map.of())
                : course.submit(student, LARGE));
        Eventually.isTrue(() -> isAnyThreadIn(BodyMemoryLimiter.class, "acquire"));
        Instant freed = Instant.now();
        share.run();

        Response attempt = answer.join().expect(201);

        assertThat(attempt.text("/report/verdict")).isEqualTo("valid");
        assertThat(Instant.parse(attempt.text("/submittedAt"))).isBefore(freed);
    }

    @Test
    void memoryIsReleasedWhetherABodyIsStoredOrRefused() {
        course.submit(student, LARGE).expect(201);
        student.post(course.attempts(), Map.of("misspelt", LARGE)).expect(400);
        student.upload(course.attempts(), LARGE.getBytes(UTF_8), Map.of("misspelt", ""))
                .expect(400);

        assertThat(CompletableFuture.runAsync(this::takeTheWholeShare)).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void aLargeBodyNeedNotStateItsLength() {
        byte[] body = JsonMapper.shared().writeValueAsBytes(Map.of("submission", LARGE));

        Response attempt = student.send(
                "POST", course.attempts(), BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));

        assertThat(attempt.expect(201).text("/report/verdict")).isEqualTo("valid");
    }

    @Test
    void aBodyThatIsStillArrivingHoldsNoMemory() throws IOException {
        try (var socket = new Socket("127.0.0.1", student.port())) {
            String head = "POST /api/v1/" + course.attempts() + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: "
                    + student.headers().get("Authorization") + "\r\nContent-Length: 4000000\r\n\r\n";
            socket.getOutputStream().write((head + LARGE).getBytes(UTF_8));
            Eventually.isTrue(() -> isAnyThreadIn(SpoolFile.class, "of"));

            assertThat(ThreadProbe.waits(this::takeTheWholeShare)).isFalse();
        }
    }

    private void takeTheWholeShare() {
        memoryLimiter.acquire(student.user(), Long.MAX_VALUE).run();
    }

    /** Returns whether one of the service's request threads is inside this method. */
    private static boolean isAnyThreadIn(Class<?> type, String method) {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().startsWith("http"))
                .flatMap(thread -> Arrays.stream(thread.getValue()))
                .anyMatch(frame -> frame.getClassName().equals(type.getName())
                        && frame.getMethodName().equals(method));
    }
}
