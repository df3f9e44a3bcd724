package dev.grader.api.submission.attempt;

import static dev.grader.api.TestCourse.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Has its own instance and database, so that other tests go on while its requests wait for a connection. */
@ExtendWith(RunningService.Extension.class)
@Order(2)
class DatabaseOutageTest {
    @Test
    void theAnswerIs503WhileTheDatabaseIsDownAndServiceResumes(RunningService service) throws Exception {
        var database = service.newDatabase();
        try (var instance = RunningService.start(database)) {
            TestCourse course = TestCourse.create(RunningService.admin(instance));
            Client student = course.enrol("student");
            AutoCloseable outage = service.outage(database);
            try (outage) {
                assertThat(course.submit(student, RIGHT).expect(503).header("Retry-After"))
                        .isNotEmpty();
                assertThat(student.anonymous().get("/actuator/health").status()).isEqualTo(503);
            }

            // The pool finds its dead connections one by one.
            for (int tries = 0; tries < 20 && student.get("me").status() == 503; tries++) {
                Thread.sleep(100);
            }
            course.submit(student, RIGHT).expect(201);
            assertThat(student.get(course.attempts()).items("id")).hasSize(1);
        }
    }
}
