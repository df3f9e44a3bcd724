package dev.grader.api.submission.batch;

import static dev.grader.api.TestCourse.RIGHT;
import static dev.grader.api.TestCourse.WRONG;
import static dev.grader.api.TestCourse.inHours;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class PreviewAndWithdrawalTest {
    private static final String OTHER_GOAL = "+ 1 2 => 3 by Add { 1 => 1 by Num {}; 2 => 2 by Num {} }";

    private TestCourse course;
    private Client student;

    @BeforeEach
    void enrol(RunningService service) {
        course = service.newCourse();
        student = course.enrol("student");
        course.assign(Map.of("counts", "latest", "attempts", 3)).expect(201);
    }

    private Map<String, String> fileOfStudent(String answer) {
        return Map.of(student.user() + ".txt", answer);
    }

    private Response finished(String batch) {
        return TestCourse.await(course.admin(), "batches/" + batch, seen -> seen.hasNonNull("results"));
    }

    private Response act(Response batch, String action) {
        return course.admin().post("batches/" + batch.text("/id") + "/" + action, "");
    }

    private int attemptsLeft() {
        return course.grade(student, student.user()).get("attemptsLeft").asInt();
    }

    @Test
    void aZipThatIsUploadedAgainChangesNothing() {
        String first = course.batch(fileOfStudent(WRONG)).text("/results/0/attempt");
        course.submit(student, RIGHT).expect(201);

        Response again = course.batch(fileOfStudent(WRONG));

        assertThat(again.text("/results/0/attempt")).isEqualTo(first);
        assertThat(again.text("/results/0/notes/0")).contains("no new attempt");
        assertThat(course.points(student.user())).isEqualTo("10");
        assertThat(attemptsLeft()).isEqualTo(1);
    }

    @Test
    void aPreviewShowsWhoWouldLoseAndStoresNothingUntilItIsApplied() {
        course.submit(student, RIGHT).expect(201);
        byte[] zip = TestCourse.zip(Map.of(student.user() + ".txt", WRONG, "unknown.txt", RIGHT));

        Response preview = finished(course.admin()
                .upload(course.exercise() + "/batches?preview=true", zip, Map.of())
                .text("/id"));

        assertThat(Stream.of("member", "before", "after").map(key -> preview.text("/results/0/" + key)))
                .containsExactly(student.user(), "10", "8");
        assertThat(course.points(student.user())).isEqualTo("10");
        assertThat(course.admin().get(course.path() + "/unlinked").items("id")).isEmpty();

        act(preview, "apply").expect(202);
        finished(preview.text("/id"));
        assertThat(course.points(student.user())).isEqualTo("8");
        assertThat(course.admin().get(course.path() + "/unlinked").items("files"))
                .containsExactly("1");
    }

    @Test
    void aZipForAnotherExerciseIsHeld() {
        course.submit(student, RIGHT).expect(201);

        Response held = course.batch(fileOfStudent(OTHER_GOAL));

        assertThat(held.text("/stage")).isEqualTo("held");
        assertThat(held.text("/warnings/0")).contains("No file fits");
        assertThat(course.points(student.user())).isEqualTo("10");
        assertThat(attemptsLeft()).isEqualTo(2);
    }

    @Test
    void aWithdrawalGivesBackPointsAndAttempts() {
        course.submit(student, RIGHT).expect(201);
        Response batch = course.batch(Map.of(student.user() + ".txt", WRONG, "unknown.txt", RIGHT));

        assertThat(act(batch, "withdraw?dryRun=true").text("/impact/changes/0/after"))
                .isEqualTo("10");
        assertThat(course.points(student.user())).isEqualTo("8");
        act(batch, "withdraw").expect(200);

        assertThat(course.points(student.user())).isEqualTo("10");
        assertThat(attemptsLeft()).isEqualTo(2);
        assertThat(course.admin().get(course.path() + "/unlinked").items("id")).isEmpty();
        assertThat(course.admin().get(course.path() + "/grade-changes").items("cause"))
                .endsWith("withdrawal");
        String attempt = "attempts/" + batch.text("/results/0/attempt");
        assertThat(course.admin().get(attempt).text("/excluded")).isEqualTo("withdrawn");
        student.get(attempt + "/submission").expect(404);
        assertThat(student.get(course.attempts()).items("id")).hasSize(1);
        act(batch, "apply").expect(409);
    }

    @Test
    void aFileStaysWhileAnyZipThatHasItStands() {
        Response first = course.batch(fileOfStudent(RIGHT));
        Response second = course.batch(fileOfStudent(RIGHT));

        act(first, "withdraw").expect(200);
        assertThat(course.points(student.user())).isEqualTo("10");

        act(second, "withdraw").expect(200);
        assertThat(course.points(student.user())).isEqualTo("null");
    }

    @Test
    void aLateFileSaysThatItDoesNotCountUntilTheDeadlineMovesPastItsUpload() {
        course.admin().put(course.path() + "/members/101", Map.of("role", "student"));
        course.assign(Map.of("due", inHours(-1))).expect(200);

        Response batch = course.batch(Map.of("a_LATE_101_5001_q.txt", RIGHT));

        assertThat(batch.text("/results/0/notes/0")).startsWith("It does not count: it is late");
        assertThat(course.points("101")).isEqualTo("null");
        course.assign(Map.of("due", "2099-01-01")).expect(200);
        assertThat(course.points("101")).isEqualTo("10");
    }
}
