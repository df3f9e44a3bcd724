package dev.grader.api.submission.practice;

import static dev.grader.api.TestCourse.RIGHT;
import static dev.grader.api.TestCourse.WRONG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Isolated;

@ExtendWith(RunningService.Extension.class)
@Isolated("It counts all attempts")
class CheckTest {
    @Test
    void answersWithTheReportAndStoresNothing(RunningService service) {
        long before = attempts(service);

        Response right = service.admin().post("check", Map.of("system", "calc", "submission", RIGHT));
        Response otherGoal =
                service.admin().upload("check", RIGHT.getBytes(UTF_8), Map.of("system", "calc", "goal", "1 ⇓ ?"));

        assertThat(right.expect(200).text("/verdict")).isEqualTo("valid");
        assertThat(right.text("/conclusion")).isEqualTo("/ 7 + 1 1 ⇓ 3");
        assertThat(otherGoal.expect(200).text("/findings/0/code")).isEqualTo("wrong-goal");
        assertThat(attempts(service)).isEqualTo(before);
    }

    @Test
    void aCourseCanOpenItForPractice(RunningService service) {
        TestCourse course = service.newCourse();
        Client student = course.enrol("student");
        Map<String, String> body = Map.of("system", "calc", "submission", WRONG);
        student.post("check", body).expect(403);

        service.admin()
                .put(course.path(), Map.of("title", "Semantics", "practice", true))
                .expect(200);

        assertThat(student.post("check", body).expect(200).text("/verdict")).isEqualTo("invalid");
    }

    @Test
    void aSystemIsABundledNameAndNeverAPath(RunningService service) {
        for (String system : List.of("clac", "../systems/calc", "../exercises/systems/calc.rules", "./calc", "/calc")) {
            service.admin()
                    .post("check", Map.of("system", system, "submission", RIGHT))
                    .expect(422, "system");
        }
    }

    @Test
    void aWrongFieldIsNamed(RunningService service) {
        Client admin = service.admin();

        admin.post("check", Map.of("submission", RIGHT)).expect(400, "system");
        admin.post("check", Map.of("system", "calc")).expect(400, "submission");
        admin.post("check", Map.of("system", "calc", "goal", "+ + 1", "submission", RIGHT))
                .expect(422, "goal");
    }

    private static long attempts(RunningService service) {
        return service.jdbc()
                .sql("SELECT count(*) FROM attempt")
                .query(Long.class)
                .single();
    }
}
