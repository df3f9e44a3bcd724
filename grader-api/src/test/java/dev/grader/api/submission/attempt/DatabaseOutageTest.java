package dev.grader.api.submission.attempt;

import static dev.grader.api.TestCourse.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Eventually;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.UUID;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Has its own instance and database, so that other tests go on while its requests wait for a connection. */
@ExtendWith(RunningService.Extension.class)
@Order(2)
class DatabaseOutageTest {
    @Test
    void theAnswerIs503WhileTheDatabaseIsDownOrSilentAndServiceResumes(RunningService service) throws Exception {
        var database = service.newDatabase();
        try (var relay = new Relay(database);
                var instance = RunningService.start(
                        relay.address(),
                        "--grader.database-timeout-seconds=3",
                        "--spring.datasource.hikari.connection-timeout=2000",
                        "--spring.datasource.hikari.maximum-pool-size=3")) {
            TestCourse course = TestCourse.create(RunningService.admin(instance));
            Client student = course.enrol("student");

            AutoCloseable outage = service.outage(database);
            try (outage) {
                assertThat(course.submit(student, RIGHT).expect(503).header("Retry-After"))
                        .isNotEmpty();
                assertThat(readiness(student)).isEqualTo(503);
            }
            awaitRecovery(course, student, TestCourse.wrong(1));

            // The connections go silent inside the transaction, so the server still holds the student's lock.
            relay.silenceAt("+ 1 1 ⇓ 2");
            course.submit(student, RIGHT).expect(503);
            assertThat(readiness(student)).isEqualTo(503);
            awaitRecovery(course, student, RIGHT);

            assertThat(student.get(course.attempts()).items("points")).containsExactly("10", "8");
        }
    }

    private static int readiness(Client anyone) {
        return anyone.anonymous().get("/actuator/health/readiness").status();
    }

    private static void awaitRecovery(TestCourse course, Client student, String answer) {
        Client keyed = student.with("Idempotency-Key", UUID.randomUUID().toString());
        Eventually.get(() -> course.submit(keyed, answer), response -> response.status() != 503)
                .expect(201);
        Eventually.isTrue(() -> readiness(student) == 200);
    }
}
