package dev.grader.api;

import static dev.grader.api.TestCourse.RIGHT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.infrastructure.database.DatabaseDump;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.StringWriter;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Isolated;

@ExtendWith(RunningService.Extension.class)
@Isolated("It counts all graded students, and its second instance would take the jobs of other tests")
class OperationTest {
    @Test
    void probesAreOpenAndMetricsAreNot(RunningService service) {
        TestCourse course = service.newCourse();
        Client instructor = course.enrol("instructor");
        course.submit(instructor, RIGHT);

        List.of("liveness", "readiness")
                .forEach(probe ->
                        instructor.anonymous().get("/actuator/health/" + probe).expect(200));
        instructor.anonymous().get("/actuator/prometheus").expect(401);
        instructor.get("/actuator/prometheus").expect(403);
        Client scraper = instructor.as("prometheus", RunningService.METRICS_TOKEN);
        assertThat(scraper.get("/actuator/prometheus").expect(200).body())
                .contains("grader_attempts_total{verdict=\"valid\"}", "http_server_requests", "hikaricp_connections");
        scraper.get("me").expect(401);
    }

    @Test
    void aRunawayScriptIsSlowedAndNobodyElse(RunningService service) {
        TestCourse course = service.newCourse();
        Client student = course.enrol("student");
        int answered = 0;
        Response response = student.get("me");
        for (; response.status() == 200 && answered < 50_000; answered++) {
            response = student.get("me");
        }

        assertThat(answered).isGreaterThanOrEqualTo(1_200);
        assertThat(response.expect(429).header("Retry-After")).isEqualTo("1");
        course.enrol("student").get("me").expect(200);
    }

    @Test
    void twoInstancesShareLimitsAndJobs(RunningService service) {
        try (var second = RunningService.start(service.database())) {
            TestCourse course = service.newCourse();
            List<Client> admins = List.of(service.admin(), RunningService.admin(second));
            String limited = course.enrol("student").user();
            course.assign(Map.of("attempts", 2)).expect(201);
            assertThat(ConcurrentRequests.send(
                            12,
                            i -> admins.get(i % 2)
                                    .post(
                                            course.attempts(),
                                            Map.of("submission", TestCourse.wrong(i), "student", limited))))
                    .filteredOn(response -> response.status() == 201)
                    .hasSize(2);

            List<String> students =
                    IntStream.range(0, 25).mapToObj(i -> "s" + i).toList();
            course.admin()
                    .post(course.path() + "/roster", "user\n" + String.join("\n", students))
                    .expect(200);
            byte[] zip = TestCourse.zip(students.stream().collect(Collectors.toMap(id -> id + ".txt", id -> RIGHT)));
            double before = graded(service.bean("prometheusMeterRegistry", MeterRegistry.class))
                    + graded(second.getBean(MeterRegistry.class));
            ConcurrentRequests.send(
                            4,
                            i -> admins.get(i % 2)
                                    .upload(course.exercise() + "/batches", zip, Map.of())
                                    .expect(202))
                    .forEach(batch -> TestCourse.await(
                            service.admin(), batch.header("Location"), done -> done.hasNonNull("results")));

            assertThat(graded(service.bean("prometheusMeterRegistry", MeterRegistry.class))
                            + graded(second.getBean(MeterRegistry.class))
                            - before)
                    .isEqualTo(100);
            assertThat(students)
                    .allSatisfy(id -> assertThat(course.grade(service.admin(), id)
                                    .get("attempts")
                                    .asInt())
                            .isEqualTo(1));
            assertThat(service.admin().get(course.attempts()).items("student")).hasSize(2 + students.size());
        }
    }

    private static double graded(MeterRegistry meters) {
        return meters.counter("grader.batch.students").count();
    }

    @Test
    void oneStudentIsExportedAndThenInNoTable(RunningService service) throws Exception {
        TestCourse course = service.newCourse();
        Client student = course.enrol("student");
        Client classmate = course.enrol("student");
        String mark = "// " + UUID.randomUUID() + "\n";
        course.admin()
                .put(
                        course.path() + "/members/" + student.user(),
                        Map.of("role", "student", "ids", Map.of("sis", "only-theirs")));
        course.assign(Map.of());
        course.admin()
                .put(course.assignment() + "/extensions/" + student.user(), Map.of("extraAttempts", 1))
                .expect(200);
        course.admin()
                .put(course.exercise() + "/overrides/" + student.user(), Map.of("points", 1, "comment", "Oral exam"))
                .expect(200);
        course.submit(student, mark + RIGHT);
        course.batch(Map.of(student.user() + ".txt", mark + RIGHT, classmate.user() + ".txt", RIGHT));
        TestCourse.await(
                course.admin(),
                course.admin().post(course.exercise() + "/regrades", "").header("Location"),
                regrade -> regrade.hasNonNull("changes"));

        Response export =
                course.admin().get("users/" + student.user() + "/export").expect(200);
        assertThat(new String(Base64.getDecoder().decode(export.text("/attempt/0/submission")), UTF_8))
                .isEqualTo(mark + RIGHT);
        assertThat(export.body())
                .contains("Oral exam", "only-theirs")
                .doesNotContain(classmate.user(), "digest", "secret");

        assertThat(course.admin().delete("users/" + student.user()).expect(200).text("/accountKept"))
                .isEqualTo("false");
        var everything = new StringWriter();
        DatabaseDump.write(service.database(), everything);
        HexFormat hex = HexFormat.of();
        assertThat(Stream.of(
                                student.user(),
                                "only-theirs",
                                hex.formatHex(mark.getBytes(UTF_8)),
                                hex.formatHex(student.user().getBytes(UTF_8)))
                        .filter(everything.toString()::contains))
                .isEmpty();
        assertThat(course.points(classmate.user())).isEqualTo("10");
        student.get("me").expect(401);
        course.admin().delete("users/admin").expect(409);
    }

    @Test
    void erasureKnowsEveryTableThatNamesAStudent(RunningService service) {
        assertThat(service.jdbc()
                        .sql(
                                "SELECT DISTINCT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name IN ('student_id', 'account_id', 'attempt_id')")
                        .query(String.class)
                        .list())
                .isSubsetOf(service.admin()
                        .delete("users/" + service.newCourse().enrol("student").user())
                        .json()
                        .get("rows")
                        .propertyNames());
    }
}
