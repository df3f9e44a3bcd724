package dev.grader.api.course.exercise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.ConcurrentRequests;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import dev.grader.core.Exercise;
import dev.grader.core.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.Extension.class)
class TaskRoutesTest {
    private static final Path COURSE = Path.of("../exercises/course");
    private static final String VARIED = """
            kind: derivation
            system: calc
            variants: {steps: [7, 12], uses: [Div]}
            """;
    private static final String HIDDEN = """
            kind: derivation
            system: calc
            goal: "* 37 41 => ?"
            """;
    private static final String SLIP = "* 37 41 => 78 by Mul { 37 => 37 by Num {}; 41 => 41 by Num {} }";

    private final RunningService service;
    private final Client admin;
    private final TestCourse course;
    private final Client student;
    private final String exercise;

    TaskRoutesTest(RunningService service) {
        this.service = service;
        admin = service.admin();
        course = service.newCourse();
        student = course.enrol("student");
        exercise = course.path() + "/exercises/own";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "02-fill-the-holes",
                "05-times-zero",
                "06-spot-the-slip",
                "08-rules-for-errors",
                "15-two-tests-for-zero",
                "16-which-rule",
                "22-an-eager-rule"
            })
    void gradesTheAnswersOfTheBundledCourse(String name) throws IOException {
        admin.put(exercise, Files.readString(COURSE.resolve(name + ".yaml"))).expect(201);

        assertThat(student.get(exercise).expect(200).text("/instructions")).isNotBlank();
        assertThat(submit(Files.readString(COURSE.resolve("answers/" + name + ".right.txt")))
                        .text("/report/verdict"))
                .isEqualTo("valid");
        assertThat(submit(Files.readString(COURSE.resolve("answers/" + name + ".wrong.txt")))
                        .text("/report/verdict"))
                .isEqualTo("invalid");
    }

    @Test
    void gradesATrace() {
        admin.put(exercise, "kind: trace\nsystem: uae\nprogram: iszero pred 0\npoints: 4")
                .expect(201);

        assertThat(submit("-> iszero 0\n-> true").text("/points")).isEqualTo("4");
        assertThat(submit("-> iszero 0").text("/points")).isEqualTo("2");
    }

    @Test
    void eachStudentIsGradedOnTheirOwnVariant() {
        admin.put(exercise, VARIED).expect(201);
        Client other = course.enrol("student");

        String goal = student.get(exercise).expect(200).text("/goal");
        String answer = admin.get(exercise + "/answer?student=" + student.user())
                .expect(200)
                .text("/answer");

        assertThat(other.get(exercise).text("/goal")).isNotEqualTo(goal);
        assertThat(admin.get(exercise + "?student=" + student.user()).text("/goal"))
                .isEqualTo(goal);
        assertThat(submit(answer).text("/report/score")).isEqualTo("1");
        assertThat(other.post(exercise + "/attempts", Map.of("submission", answer))
                        .text("/report/score"))
                .isEqualTo("0");
        admin.get(exercise + "?student=stranger").expect(422, "student");
    }

    @Test
    void theFileAloneDoesNotTellAStudentsVariant() {
        admin.put(exercise, VARIED).expect(201);
        Task unsalted = Exercise.parse("own", VARIED.getBytes(UTF_8)).task(student.user());

        assertThat(student.get(exercise).text("/goal"))
                .isNotEqualTo(unsalted.goal().orElseThrow());
    }

    @Test
    void aVariantStaysAsItWasFirstSeen() {
        admin.put(exercise, VARIED).expect(201);
        List<Response> first = ConcurrentRequests.send(4, n -> student.get(exercise));
        String goal = first.get(0).expect(200).text("/goal");

        // With another secret, a second draw would give another goal.
        service.bean("jdbcClient", JdbcClient.class)
                .sql("UPDATE exercise SET secret = gen_random_uuid() WHERE course_id = ?")
                .param(course.id())
                .update();
        assertThat(first).map(view -> view.text("/goal")).containsOnly(goal);
        assertThat(student.get(exercise).text("/goal")).isEqualTo(goal);
        admin.put(exercise, VARIED.replace("12", "15") + "title: Reworded").expect(200);
        assertThat(student.get(exercise).text("/goal")).isEqualTo(goal);
        admin.put(exercise, VARIED.replace("uses", "avoids")).expect(200);
        assertThat(student.get(exercise).text("/goal")).doesNotContain("/");
    }

    @Test
    void whatCannotBeAnsweredIsRefusedWithTheReason() {
        assertThat(admin.put(exercise, HIDDEN.replace("* 37 41", "/ 1 0"))
                        .expect(422)
                        .text("/detail"))
                .startsWith("own:3: 'goal' cannot be derived.")
                .contains("Div needs n_r ≠ 0");
        assertThat(admin.put(exercise, VARIED.replace("7, 12", "1, 2"))
                        .expect(422)
                        .text("/detail"))
                .startsWith("own:3: 'variants' cannot be met");
        admin.get(exercise).expect(404);
    }

    @Test
    void tooFewVariantsIsAWarning() {
        Response put = admin.put(exercise, VARIED.replace("7, 12", "3, 3")).expect(201);

        assertThat(put.text("/warnings/0")).contains("allows too few goals");
    }

    @Test
    void noRouteOpenToAStudentTellsAHiddenResult() {
        admin.put(exercise, HIDDEN.replace("?", "1517") + "result: hidden").expect(201);
        Response attempt = submit(SLIP);

        for (Response seen : List.of(
                attempt,
                student.get(attempt.header("Location")),
                student.get(exercise + "/attempts"),
                student.get(exercise),
                student.get(course.path() + "/exercises"),
                student.post(exercise + "/hints", Map.of("submission", "* 37 41 => 78 ?", "reveal", "premises")))) {
            // An id or a time may have any four digits in it.
            assertThat(seen.status()).isBetween(200, 201);
            assertThat(seen.body()).doesNotContainPattern("[ \"`]1517[ \"`.,]");
        }
        assertThat(admin.get(attempt.header("Location") + "/full-report").text("/findings/0/message"))
                .contains(" 1517 ");
    }

    @Test
    void aReportHasOnlyWhatItsLevelAllows() {
        admin.put(exercise, HIDDEN + "feedback: where").expect(201);
        JsonNode finding = submit(SLIP).json().requiredAt("/report/findings/0");
        admin.put(exercise, HIDDEN + "feedback: verdict").expect(200);

        assertThat(finding.propertyNames()).containsExactly("severity", "path", "line", "column", "message");
        assertThat(submit(SLIP).json().requiredAt("/report/findings")).isEmpty();
    }

    @Test
    void hintsComeInStepsAndAreNoAttempts() {
        admin.put(exercise, HIDDEN).expect(201);

        assertThat(student.post(exercise + "/hints", Map.of("submission", "")).items("message"))
                .containsExactly("Use Mul.");
        assertThat(student.post(exercise + "/hints", Map.of("submission", "", "reveal", "premises"))
                        .items("message"))
                .containsExactly("Use Mul. Its premises are `37 => n_l` and `41 => n_r`.");
        student.post(exercise + "/hints", Map.of("submission", "", "reveal", "all"))
                .expect(400, "reveal");
        assertThat(student.get(exercise + "/attempts").items("id")).isEmpty();
    }

    @Test
    void theRulesThatAreShownLackThoseToBeWritten() {
        admin.put(exercise, "kind: write-rules\nsystem: calc\nmissing: [Mul]").expect(201);

        assertThat(student.get(exercise).text("/rules")).contains("- Add").doesNotContain("- Mul", "n_l * n_r");
    }

    @Test
    void rulesInAnExerciseCanNameNoFile() {
        Path rules = Path.of("../exercises/systems/calc.rules").toAbsolutePath();

        assertThat(admin.put(exercise, HIDDEN.replace("system: calc", "rules: extends " + rules))
                        .expect(422)
                        .text("/detail"))
                .contains("There is no system");
    }

    private Response submit(String submission) {
        return student.post(exercise + "/attempts", Map.of("submission", submission))
                .expect(201);
    }
}
