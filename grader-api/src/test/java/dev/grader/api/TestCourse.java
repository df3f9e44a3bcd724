package dev.grader.api;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tools.jackson.databind.JsonNode;

/** A new course with one exercise, {@code division}, and answers to it. */
public record TestCourse(Client admin, String id) {
    public static final String EXERCISE = """
            id: division
            kind: derivation
            system: calc
            goal: "/ 7 + 1 1 => ?"
            points: 10
            """;

    public static final String RIGHT = """
            / 7 + 1 1 ⇓ 3 by Div {
              7 ⇓ 7 by Num {};
              + 1 1 ⇓ 2 by _ { 1 ⇓ 1 by Num {}; 1 ⇓ 1 by Num {} }
            }
            """;

    public static final String WRONG = RIGHT.replace("⇓ 3", "⇓ 4");

    /** Returns a wrong answer that differs from the others in its bytes, and so uses up an attempt of its own. */
    public static String wrong(int number) {
        return WRONG + "// try " + number + "\n";
    }

    public static TestCourse create(Client admin) {
        var course = new TestCourse(admin, "c-" + UUID.randomUUID());
        admin.put(course.path(), Map.of("title", "Semantics")).expect(201);
        admin.put(course.exercise(), EXERCISE).expect(201);
        return course;
    }

    public static byte[] zip(Map<String, String> files) {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Polls a batch or a regrade until the condition holds, and returns the last response. */
    public static Response await(Client staff, String location, Predicate<JsonNode> reached) {
        return Eventually.get(() -> staff.get(location).expect(200), batch -> reached.test(batch.json()));
    }

    public String path() {
        return "courses/" + id;
    }

    public String exercise() {
        return path() + "/exercises/division";
    }

    public String attempts() {
        return exercise() + "/attempts";
    }

    /** Enrols a new user in this role, and returns a client with a token for their whole account. */
    public Client enrol(String role) {
        String user = role + "-" + UUID.randomUUID();
        admin.put(path() + "/members/" + user, Map.of("role", role)).expect(201);
        return admin.as(
                user, admin.post("users/" + user + "/tokens", "").expect(201).text("/token"));
    }

    /** Returns a client with a member's token that is limited to this course. */
    public Client limitedToken(Client issuer, String user) {
        return admin.as(
                user,
                issuer.post(path() + "/members/" + user + "/tokens", "")
                        .expect(201)
                        .text("/token"));
    }

    public Response submit(Client student, String submission) {
        return student.post(attempts(), Map.of("submission", submission));
    }

    /** Puts the exercise in the assignment {@code week}, under this policy. */
    public Response assign(Map<String, ?> policy) {
        Map<String, Object> body = new HashMap<>(Map.of("exercises", List.of("division")));
        body.putAll(policy);
        return admin.put(assignment(), body);
    }

    public String assignment() {
        return path() + "/assignments/week";
    }

    /** Returns a student's status in the exercise, as this caller sees it. */
    public JsonNode grade(Client caller, String student) {
        return caller.get(path() + "/grades?student=" + student)
                .expect(200)
                .json()
                .get("items")
                .valueStream()
                .filter(grade -> grade.get("exercise").asString().equals("division"))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the student's points, or "null". */
    public String points(String student) {
        return grade(admin, student).get("points").toString();
    }

    /** Uploads a zip, and waits for its results. */
    public Response batch(Map<String, String> files) {
        return await(
                admin,
                admin.upload(exercise() + "/batches", zip(files), Map.of())
                        .expect(202)
                        .header("Location"),
                batch -> batch.hasNonNull("results"));
    }

    /** Returns the time that is this many hours from now. */
    public static String inHours(int hours) {
        return Instant.now().plus(Duration.ofHours(hours)).toString();
    }
}
