package dev.grader.api.infrastructure.http;

import static dev.grader.api.TestCourse.RIGHT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class BadInputTest {
    private static final int LIMIT = 4 << 20;

    private final TestCourse course;
    private final Client student;

    BadInputTest(RunningService service) {
        course = service.newCourse();
        student = course.enrol("student");
    }

    @Test
    void anyFileIsStoredByteForByteAndGraded() {
        var random = new Random(1);
        for (int size : new int[] {0, 1, 2, 3, 100, 100_000}) {
            byte[] file = new byte[size];
            random.nextBytes(file);

            assertUnreadableAndStored(student.upload(course.attempts(), file, Map.of()), file);
        }
    }

    @Test
    void nulAndHalfASurrogatePairAreKeptAndNeverBecomeAHole() {
        assertUnreadableAndStored(
                student.post(course.attempts(), "{\"submission\": \"a\\u0000\"}"), new byte[] {'a', 0});
        assertUnreadableAndStored(
                student.post(course.attempts(), "{\"submission\": \"1 => 1 \\ud800\"}"),
                "1 => 1 \u00ED\u00A0\u0080".getBytes(ISO_8859_1));
    }

    @Test
    void aJsonTree50000DeepIsGraded() {
        String step = "{\"conclusion\":\"1 => 1\",\"premises\":[";
        String tree = step.repeat(50_000) + "]}".repeat(50_000);

        Response response = student.post(course.attempts(), "{\"submission\":" + tree + "}");

        assertThat(response.expect(201).text("/report/verdict")).isEqualTo("invalid");
    }

    @Test
    void aBodyThatIsNotTheRightJsonIsRefused() {
        for (String body :
                List.of(RIGHT, "[]", "{", "{\"submission\": \"a\"} x", "{\"submission\":" + "[".repeat(1_000_000))) {
            assertThat(student.post(course.attempts(), body).expect(400).text("/detail"))
                    .contains("JSON object");
        }
        for (String body : List.of("", "{}", "{\"submission\": 3}", "{\"submission\": []}", "{\"submission\": null}")) {
            student.post(course.attempts(), body).expect(400, "submission");
        }
        student.post(course.attempts(), Map.of("submission", RIGHT, "studnet", "x"))
                .expect(400, "studnet");
        student.post(course.attempts() + "?student=x", Map.of("submission", RIGHT))
                .expect(400);
        assertThat(student.get(course.attempts()).items("id")).isEmpty();
    }

    @Test
    void damagedBodiesAreStoredOrRefused() {
        byte[] whole = "{\"submission\": {\"conclusion\": \"1 ⇓ \\u0031\"}, \"student\": null}".getBytes(UTF_8);
        var random = new Random(2);
        for (int round = 0; round < 300; round++) {
            byte[] body = whole.clone();
            body[random.nextInt(body.length)] = (byte) random.nextInt();

            Response response = student.send("POST", course.attempts(), BodyPublishers.ofByteArray(body));

            response.expect(response.status() == 201 ? 201 : 400);
        }
    }

    @Test
    void aClientThatAsksBeforeItUploadsIsRefusedWithoutUploading() throws IOException {
        try (var socket = new Socket("127.0.0.1", student.port())) {
            String head = "PUT /api/v1/" + course.path() + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: "
                    + student.headers().get("Authorization") + "\r\nExpect: 100-continue\r\nContent-Length: 10\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            String status = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
            assertThat(status).startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void aDamagedFormIsRefused() {
        student.with("Content-Type", "multipart/form-data")
                .post(course.attempts(), "x")
                .expect(400);
        student.with("Content-Type", "multipart/form-data; boundary=b")
                .post(
                        course.attempts(),
                        "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\ncut")
                .expect(400);
        student.upload(course.attempts(), new byte[1], Map.of("submission", "a second one"))
                .expect(400, "submission");
    }

    @Test
    void aFilesNameMayBeLongAndInAnyScript() {
        String form = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + "導".repeat(250)
                + "\"\r\n\r\n" + RIGHT + "\r\n--b--\r\n";

        Response response =
                student.with("Content-Type", "multipart/form-data; boundary=b").post(course.attempts(), form);

        assertThat(response.expect(201).text("/report/verdict")).isEqualTo("valid");
    }

    @Test
    void theClaimedContentTypeDoesNotMatter() {
        for (String type : List.of("application/x-www-form-urlencoded", "text/plain; charset=nonsense", "nonsense")) {
            Response response = course.submit(student.with("Content-Type", type), RIGHT);

            assertThat(response.expect(201).text("/report/verdict")).isEqualTo("valid");
        }
    }

    @Test
    void theLimitIsOnTheSubmissionHoweverItIsEscaped() {
        String greek = "{\"submission\": \"" + "\\u03c3".repeat(LIMIT / 2);

        student.post(course.attempts(), greek + "\"}").expect(201);
        student.post(course.attempts(), greek + "x\"}").expect(413, "submission");
        student.upload(course.attempts(), new byte[LIMIT], Map.of()).expect(201);
        student.upload(course.attempts(), new byte[LIMIT + 1], Map.of()).expect(413, "submission");
    }

    @Test
    void aBodyOfUnstatedLengthIsCutOff() {
        var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[4 * LIMIT]));

        student.send("POST", course.attempts(), chunked).expect(413, "submission");
    }

    @Test
    void anOversizedBodyIsRefusedBeforeAnyOfItIsSent() throws IOException {
        for (String type : List.of("application/json", "multipart/form-data; boundary=b")) {
            try (var socket = new Socket("127.0.0.1", student.port())) {
                String head = "POST /api/v1/" + course.attempts() + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: "
                        + student.headers().get("Authorization") + "\r\nContent-Type: " + type
                        + "\r\nContent-Length: 1000000000\r\n\r\n";
                socket.getOutputStream().write(head.getBytes(UTF_8));

                String status = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();

                assertThat(status).startsWith("HTTP/1.1 413");
            }
        }
    }

    @Test
    void whatReachesNoRouteIsAProblemToo() {
        student.get("nothing").expect(404);
        student.get("attempts/not-an-id").expect(404);
        student.get("attempts/%00").expect(400);
        student.get("attempts/a;b").expect(400);
        student.get(course.attempts() + "?limit=%ff").expect(400);
        student.send("DELETE", course.attempts(), BodyPublishers.noBody()).expect(405);
    }

    @Test
    void nothingIsStoredForACallerWhoWouldNotTakeTheAnswer() {
        course.submit(student.with("Accept", "text/html"), RIGHT).expect(406);

        assertThat(student.get(course.attempts()).items("id")).isEmpty();
    }

    private void assertUnreadableAndStored(Response response, byte[] submission) {
        assertThat(response.expect(201).text("/report/verdict")).isEqualTo("unreadable");
        assertThat(student.get(response.header("Location") + "/submission")
                        .response()
                        .body())
                .isEqualTo(submission);
    }
}
