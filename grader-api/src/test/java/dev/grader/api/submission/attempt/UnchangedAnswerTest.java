package dev.grader.api.submission.attempt;

import static dev.grader.api.TestCourse.RIGHT;
import static dev.grader.api.TestCourse.WRONG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class UnchangedAnswerTest {
    private TestCourse course;
    private Client student;

    @BeforeEach
    void enrol(RunningService service) {
        course = service.newCourse();
        student = course.enrol("student");
    }

    @Test
    void itUsesUpNoAttemptEvenWhenNoneIsLeft() {
        course.assign(Map.of("attempts", 2)).expect(201);

        assertThat(Stream.of(WRONG, WRONG, WRONG)
                        .map(answer -> course.submit(student, answer).text("/unchanged")))
                .containsExactly("false", "true", "true");
        assertThat(course.grade(student, student.user()).get("attemptsLeft").asInt())
                .isEqualTo(1);

        course.submit(student, RIGHT).expect(201);
        course.submit(student, WRONG).expect(201);
        course.submit(student, TestCourse.wrong(2)).expect(409);
        assertThat(course.points(student.user())).isEqualTo("10");
    }

    @Test
    void whereTheLatestCountsItBringsNoPenaltyAndNoWayBackPastTheLimit() {
        course.assign(Map.of("attempts", 2, "counts", "latest")).expect(201);
        course.submit(student, RIGHT);
        String due = course.submit(student, WRONG).text("/submittedAt");
        course.assign(Map.of("attempts", 2, "counts", "latest", "due", due, "latePenalty", 50))
                .expect(200);

        course.submit(student, WRONG).expect(201);
        course.submit(student, RIGHT).expect(409);

        assertThat(course.points(student.user())).isEqualTo("8");
    }
}
