package dev.grader.api.course.exercise;

import static dev.grader.api.TestCourse.EXERCISE;
import static dev.grader.api.TestCourse.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.ConcurrentRequests;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class ExerciseRoutesTest {
    private final Client admin;
    private final TestCourse course;

    ExerciseRoutesTest(RunningService service) {
        admin = service.admin();
        course = service.newCourse();
    }

    @Test
    void takesJsonAndTheIdFromTheUrl() {
        Map<String, Object> sum =
                Map.of("kind", "derivation", "system", "calc", "goal", "+ 1 2 => ?", "prompt", "Add.", "points", 2.5);
        admin.put(course.path() + "/exercises/sum", sum).expect(201);
        Client student = course.enrol("student");

        assertThat(student.get(course.path() + "/exercises").items("id")).containsExactly("division", "sum");
        assertThat(student.get(course.path() + "/exercises/sum").body())
                .contains("\"goal\":\"+ 1 2 => ?\"", "\"prompt\":\"Add.\"", "\"points\":2.5");
    }

    @Test
    void aChangeAddsAVersionAndLeavesEarlierAttemptsAlone() {
        Response before = course.submit(admin, RIGHT).expect(201);
        assertThat(admin.put(course.exercise(), EXERCISE).expect(200).text("/version"))
                .isEqualTo("1");

        Response changed = admin.put(course.exercise(), EXERCISE.replace("points: 10", "points: 4"));
        Response after = course.submit(admin, RIGHT).expect(201);

        assertThat(changed.expect(200).text("/version")).isEqualTo("2");
        assertThat(after.body()).contains("\"exerciseVersion\":2", "\"points\":4,");
        assertThat(admin.get(before.header("Location")).body()).contains("\"exerciseVersion\":1", "\"points\":10,");
    }

    @Test
    void changesAtTheSameMomentEachGetAVersion() {
        List<Response> answers =
                ConcurrentRequests.send(6, n -> admin.put(course.exercise(), EXERCISE + "title: Take " + n));

        assertThat(answers)
                .map(response -> response.expect(200).text("/version"))
                .containsExactlyInAnyOrder("2", "3", "4", "5", "6", "7");
    }

    @Test
    void anUnreleasedExerciseIsHiddenFromStudents() {
        Client student = course.enrol("student");
        Client assistant = course.enrol("assistant");
        admin.put(course.exercise(), EXERCISE + "released: false").expect(200);

        assertThat(student.get(course.path() + "/exercises").items("id")).isEmpty();
        student.get(course.exercise()).expect(404);
        student.get(course.attempts()).expect(404);
        course.submit(student, RIGHT).expect(404);
        assertThat(assistant.get(course.path() + "/exercises").items("id")).containsExactly("division");
        course.submit(assistant, RIGHT).expect(201);
    }

    @Test
    void anInvalidExerciseIsRefusedAndChangesNothing() {
        assertThat(admin.put(course.exercise(), EXERCISE.replace("points", "pionts"))
                        .expect(422)
                        .text("/detail"))
                .isEqualTo(
                        "division:5: 'pionts' is not a key of an exercise of the kind derivation. Did you mean 'points'?");
        assertThat(admin.put(course.exercise(), EXERCISE.replace("calc", "../exercises/systems/calc.rules"))
                        .expect(422)
                        .text("/detail"))
                .startsWith("division:3: 'system'");
        admin.put(course.exercise(), EXERCISE.replace("id: division", "id: other"))
                .expect(422, "id");
        admin.put(course.exercise(), "\0\uFFFF").expect(422);
        admin.put(course.exercise(), EXERCISE + "#".repeat(1 << 20)).expect(413);

        assertThat(admin.get(course.exercise()).text("/version")).isEqualTo("1");
    }
}
