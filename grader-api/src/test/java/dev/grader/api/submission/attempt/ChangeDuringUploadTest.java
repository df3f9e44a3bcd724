package dev.grader.api.submission.attempt;

import static dev.grader.api.TestCourse.RIGHT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Eventually;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.json.JsonMapper;

/** The course changes after the service has checked a request's caller, and before the body has arrived. */
@ExtendWith(RunningService.Extension.class)
class ChangeDuringUploadTest {
    private TestCourse course;
    private Client student;

    @BeforeEach
    void enrol(RunningService service) {
        course = service.newCourse();
        student = course.enrol("student");
    }

    /** Sends a request whose last byte waits until the service is reading the body and the change has been made. */
    private static Response sendDuring(
            Runnable change, Client sender, String method, String path, Map<String, ?> fields) {
        // The padding fills the client's buffer, so that it sends the start of the body at once.
        byte[] start = (" ".repeat(40_000) + JsonMapper.shared().writeValueAsString(fields)).getBytes(UTF_8);
        var rest = new InputStream() {
            @Override
            public int read() {
                Eventually.isTrue(() -> Thread.getAllStackTraces().values().stream()
                        .flatMap(Stream::of)
                        .anyMatch(frame -> frame.getClassName().endsWith(".RawBody")));
                change.run();
                return -1;
            }
        };
        return sender.send(
                method,
                path,
                BodyPublishers.ofInputStream(() -> new SequenceInputStream(new ByteArrayInputStream(start), rest)));
    }

    private Runnable mergeIntoAnother() {
        String other = course.enrol("student").user();
        return () -> course.admin()
                .post(course.path() + "/members/" + student.user() + "/merge", Map.of("user", other))
                .expect(200);
    }

    @Test
    void anAttemptIsNotFiledUnderAMemberWhoWasMergedAway() {
        Response refusal =
                sendDuring(mergeIntoAnother(), student, "POST", course.attempts(), Map.of("submission", RIGHT));

        assertThat(refusal.status()).isIn(404, 409);
        assertThat(course.admin().get(course.attempts()).items("id")).isEmpty();
    }

    @Test
    void norIsAnOverride() {
        String path = course.exercise() + "/overrides/" + student.user();

        sendDuring(mergeIntoAnother(), course.admin(), "PUT", path, Map.of("points", 9, "comment", "Oral exam"))
                .expect(404);

        assertThat(course.admin().get(course.path() + "/grade-changes").items("cursor"))
                .isEmpty();
    }

    @Test
    void anAttemptIsGradedByTheVersionThatIsCurrentWhenItIsStored() {
        course.admin()
                .put(course.exercise(), TestCourse.EXERCISE.replace("/ 7", "/ 9"))
                .expect(200);
        Runnable mend =
                () -> course.admin().put(course.exercise(), TestCourse.EXERCISE).expect(200);

        Response attempt = sendDuring(mend, student, "POST", course.attempts(), Map.of("submission", RIGHT))
                .expect(201);

        assertThat(attempt.text("/exerciseVersion")).isEqualTo("3");
        assertThat(course.points(student.user())).isEqualTo("10");
    }

    @Test
    void aRemovedInstructorIssuesNoToken() {
        Client instructor = course.enrol("instructor");
        String colleague = course.enrol("instructor").user();
        Runnable remove = () -> course.admin()
                .delete(course.path() + "/members/" + instructor.user())
                .expect(204);

        Response refusal =
                sendDuring(remove, instructor, "POST", course.path() + "/members/" + colleague + "/tokens", Map.of());

        assertThat(refusal.status()).isIn(403, 404);
    }
}
