package dev.grader.api.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class ExactPointsTest {
    private static final String SUM = "kind: derivation\nsystem: calc\ngoal: '+ 1 2 => ?'\npoints: 15";
    private static final String TWO_STEPS_OF_THREE = "+ 1 2 => 4 by Add { 1 => 1 by Num {}; 2 => 2 by Num {} }";

    private TestCourse course;
    private Client student;

    @BeforeEach
    void publish(RunningService service) {
        course = service.newCourse();
        student = course.enrol("student");
        course.admin().put(course.exercise(), SUM).expect(200);
    }

    @Test
    void twoThirdsOfFifteenIsTenEverywhere() {
        Response attempt = course.submit(student, TWO_STEPS_OF_THREE);
        Response batch = course.batch(Map.of(student.user() + ".txt", TWO_STEPS_OF_THREE));

        assertThat(attempt.text("/score")).isEqualTo("0.6666");
        assertThat(List.of(attempt.text("/points"), batch.text("/results/0/points"), course.points(student.user())))
                .containsOnly("10");
        assertThat(course.admin()
                        .with("Accept", "text/csv")
                        .get(course.path() + "/gradebook")
                        .body())
                .endsWith(",10,10,15\r\n");
    }

    @Test
    void aPenaltyIsTakenBeforeRounding() {
        course.admin().put(course.exercise(), SUM.replace("15", "1")).expect(200);
        course.assign(Map.of("due", TestCourse.inHours(-1), "latePenalty", 50)).expect(201);

        // Half of 0.67 would be 0.34.
        assertThat(course.submit(student, TWO_STEPS_OF_THREE).text("/adjustedPoints"))
                .isEqualTo("0.33");
    }

    @Test
    void anEarlierReleasesResultKeepsItsPointsUntilARegrade(RunningService service) {
        String attempt = course.submit(student, TWO_STEPS_OF_THREE).text("/id");
        service.jdbc().sql("""
                        INSERT INTO result (attempt_id, revision, exercise_id, exercise_version, rules_fingerprint,
                            grader_version, verdict, score, report)
                        SELECT attempt_id, 2, exercise_id, exercise_version, rules_fingerprint, grader_version, verdict,
                            score, report FROM result WHERE attempt_id = ?::uuid""").param(attempt).update();
        course.assign(Map.of()).expect(201);
        assertThat(course.points(student.user())).isEqualTo("9.999");

        String regrade =
                course.admin().post(course.exercise() + "/regrades", "").header("Location");
        TestCourse.await(course.admin(), regrade, preview -> preview.hasNonNull("changes"));
        course.admin().post(regrade + "/apply", "").expect(202);
        TestCourse.await(course.admin(), regrade, applied -> applied.hasNonNull("changes"));

        assertThat(course.points(student.user())).isEqualTo("10");
    }
}
