package dev.grader.api.lti;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Eventually;
import dev.grader.api.ServerProcess;
import dev.grader.api.TestCourse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import tools.jackson.databind.JsonNode;

/** An LMS fails three calls in ten, and the service is killed while it sends. */
@Tag("slow")
@Isolated("Another test could take the port that it frees")
class PassbackFailureTest {
    private static final String TOKEN = "a-token-of-the-operators-choice";
    private static final int STUDENTS = 500;

    @TempDir
    private Path scratch;

    private ServerProcess serve(int port) throws IOException {
        return new ServerProcess(
                scratch,
                port,
                scratch.resolve("data"),
                Map.of("GRADER_ADMIN_TOKEN", TOKEN, "GRADER_LTI_ALLOW_LOOPBACK", "true"));
    }

    @Test
    void everyFinalGradeArrivesAndNoneIsStale() throws Exception {
        ServerProcess server = serve(0);
        Client admin = server.client("admin", TOKEN);
        try (var lms = new TestLms(TestLms.Mode.MOODLE, "http://127.0.0.1:" + admin.port())) {
            admin.put("lti/platforms/moodle", lms.settings()).expect(201);
            var visitor = new LaunchClient(lms, admin.anonymous());
            TestCourse course = visitor.setUp("c", Map.of("exercises", List.of("division")));
            visitor.enter(lms.launch("c", "teacher", TestLms.INSTRUCTOR, 0));
            List<String> users =
                    IntStream.range(0, STUDENTS).mapToObj(i -> "u" + i).toList();
            admin.post(course.path() + "/roster", "sis\n" + String.join("\n", users))
                    .expect(200);
            users.forEach(user -> lms.members.add(
                    Map.of("user_id", user, "roles", List.of("Learner"), "lis_person_sourcedid", user)));
            admin.post(course.path() + "/lms/roster", "").expect(200);
            lms.failing = 0.3;

            for (int i = 0; i < STUDENTS; i++) {
                // Each grade only rises, so an older grade that overwrote a newer one would be detected.
                admin.post(course.attempts(), Map.of("student", users.get(i), "submission", TestCourse.WRONG))
                        .expect(201);
                if (i >= 50) {
                    admin.post(course.attempts(), Map.of("student", users.get(i - 50), "submission", TestCourse.RIGHT))
                            .expect(201);
                }
                if (i == STUDENTS / 2) {
                    Eventually.isTrue(() -> lms.gradebook.arrived.get() > 20);
                    server.kill();
                    server = serve(admin.port());
                }
            }
            IntStream.range(0, 100)
                    .forEach(i -> admin.put(
                                    course.exercise() + "/overrides/" + users.get(i),
                                    Map.of("points", 11, "comment", "Bonus"))
                            .expect(200));

            String link = course.path() + "/lms/links/"
                    + admin.get(course.path() + "/lms").text("/links/0/id");
            // After six failures in a row the backoff is minutes long, so use the instructor's resend to skip it.
            Eventually.isTrue(() -> {
                List<JsonNode> open = admin.get(link)
                        .json()
                        .get("items")
                        .valueStream()
                        .filter(one -> !one.get("state").asString().equals("sent"))
                        .toList();
                open.stream()
                        .filter(one -> Instant.parse(one.get("nextTry").asString())
                                .isAfter(Instant.now().plusSeconds(9)))
                        .forEach(one -> admin.post(
                                        link + "/resend",
                                        Map.of("student", one.get("student").asString()))
                                .expect(202));
                return open.isEmpty();
            });
            for (int i = 0; i < STUDENTS; i++) {
                assertThat(lms.gradebook.grade("c-0", users.get(i)))
                        .as(users.get(i))
                        .isEqualTo((i < 100 ? 11 : i < STUDENTS - 50 ? 10 : 8) + "/10");
                assertThat(lms.gradebook.scores("c-0", users.get(i)))
                        .extracting(score -> score.get("scoreGiven").asInt())
                        .isSorted();
            }
        } finally {
            server.close();
        }
    }
}
