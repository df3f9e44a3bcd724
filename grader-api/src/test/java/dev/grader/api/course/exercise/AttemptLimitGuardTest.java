package dev.grader.api.course.exercise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** While one exercise limits attempts, the others in its system give feedback only on their own goals. */
@ExtendWith(RunningService.Extension.class)
class AttemptLimitGuardTest {
    private static final String OWN = "if true then false else true";
    private static final String GUARDED = "if false then 0 else succ 0";

    private TestCourse course;
    private Client student;
    private String other;

    @BeforeEach
    void limitAnExercise(RunningService service) {
        course = service.newCourse();
        student = course.enrol("student");
        other = course.path() + "/exercises/other";
        course.admin()
                .put(course.exercise(), "kind: derivation\nsystem: uae\ngoal: '" + GUARDED + " ->* ?'")
                .expect(200);
        course.assign(Map.of("attempts", 1)).expect(201);
    }

    private void publishOther(String keys) {
        course.admin().put(other, "system: uae\nfeedback: correction\n" + keys).expect(201);
    }

    private Response send(String route, String submission) {
        return student.post(other + "/" + route, Map.of("submission", submission));
    }

    @Test
    void aTreeGetsNoHelpBehindAHoleOrAWrongStep() {
        publishOther("kind: derivation\ngoal: '" + OWN + " ->* ?'");
        String tree = OWN + " ->* 0 by M-Trans {\n" + OWN + " ->* " + GUARDED + " ?;\n" + GUARDED + " ->* 0 %s\n}";
        String guess = tree.formatted("by M-Step { " + GUARDED + " -> 0 by E-IfFalse {} }");

        assertThat(send("drafts", guess).expect(200).body()).contains("\"report\":null,\"early\":[]");
        assertThat(send("hints", tree.formatted("?")).items("line")).containsExactly("2");
        Response attempt = send("attempts", guess).expect(201);
        assertThat(attempt.body()).doesNotContain("E-IfFalse");
        assertThat(course.admin()
                        .get("attempts/" + attempt.text("/id") + "/full-report")
                        .body())
                .contains("E-IfFalse");

        course.admin().delete(course.assignment()).expect(204);
        assertThat(send("drafts", guess).text("/report/verdict")).isEqualTo("invalid");
    }

    @Test
    void aMistakeOnTheOwnGoalIsStillMarked() {
        publishOther("kind: derivation\ngoal: '" + OWN + " ->* ?'");

        assertThat(send("drafts", OWN + " ->* true by M-Step { " + OWN + " -> true by E-IfTrue {} }")
                        .text("/report/findings/0/code"))
                .isEqualTo("wrong-result");
    }

    @Test
    void aTraceIsNotCorrectedAfterItHasLeftItsProgram() {
        publishOther("kind: trace\nprogram: '" + OWN + "'");

        JsonNode findings = send("attempts", "-> " + GUARDED + "\n-> 0").json().at("/report/findings");

        assertThat(findings).hasSize(1);
        assertThat(findings.at("/0/message").asString()).endsWith("It steps to false.");
    }

    @Test
    void aCounterexampleIsNotToldItsOutcome() {
        publishOther("kind: counterexample\nclaim: total");

        assertThat(send("attempts", GUARDED).expect(201).json().at("/report/findings"))
                .isEmpty();
    }
}
