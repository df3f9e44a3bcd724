package dev.grader.api.course.exercise;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import dev.grader.api.infrastructure.database.DatabaseAddress;
import dev.grader.api.infrastructure.database.DatabaseDump;
import dev.grader.api.infrastructure.job.Job;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A course whose stored rules are refused after an upgrade. The upgrade is a restart, with the rows changed meanwhile. */
@ExtendWith(RunningService.Extension.class)
class RefusedRulesTest {
    private static final String OWN = "system own\nextends calc\n";
    private static final String VARIANTS = "kind: derivation\nsystem: own\npoints: 10\nvariants: {steps: [3, 3]}";
    private static final String INLINE = "kind: derivation\ngoal: 1 => ?\nrules: |\n  extends calc\n";

    /** Under these rules the right answer is wrong, so a regrade would lower its grade. */
    private static final String ROUNDING_UP =
            OWN + "\nl ⇓ n_l    r ⇓ n_r    n_r ≠ 0\n--- Div\n/ l r ⇓ (n_l + 1) / n_r\n";

    private TestCourse course;
    private Client student;
    private String token;
    private String attempt;
    private String regrade;
    private String batch;

    @Test
    void recordsStayOpenAndTheCourseCanBeMended(RunningService service) throws Exception {
        DatabaseAddress database = service.newDatabase();
        try (var before = RunningService.start(database)) {
            teach(RunningService.admin(before));
            before.getBean(JdbcClient.class).sql("""
                    SET session_replication_role = replica;
                    UPDATE rule_file SET source = E'extends calc\\n\\nsyntax\\n  t += secret q' WHERE name = 'own';
                    UPDATE exercise_version SET source = source || convert_to(E'  nonsense\\n', 'UTF8')
                      WHERE exercise_id = (SELECT id FROM exercise WHERE name = 'inline');
                    DELETE FROM batch_line""").update();
        }
        try (var after = RunningService.start(database)) {
            course = new TestCourse(RunningService.admin(after), course.id());
            student = course.admin().as(student.user(), token);
            recordsOpen();
            assertThat(DatabaseDump.write(database, new StringWriter())).isPositive();
            studentsAreRefusedAndStaffAreTold();
            Job.enqueue(after.getBean(SchedulerClient.class), "grade-batch", batch);
            jobsEndAndChangeNoGrade();
            theRestOfTheCourseGoesOn();
            mendingLetsEarlierAttemptsBeRegraded();
        }
    }

    private void teach(Client admin) {
        course = TestCourse.create(admin);
        admin.put(course.path() + "/rules/own", OWN).expect(201);
        admin.put(course.exercise(), TestCourse.EXERCISE.replace("calc", "own")).expect(200);
        admin.put(exercise("variants"), VARIANTS).expect(201);
        admin.put(exercise("inline"), INLINE).expect(201);
        course.assign(Map.of("attempts", 3)).expect(201);
        String user = course.enrol("student").user();
        token = admin.post("users/" + user + "/tokens", "").text("/token");
        student = admin.as(user, token);
        attempt = course.submit(student, TestCourse.RIGHT).expect(201).header("Location");
        String answer =
                admin.get(exercise("variants") + "/answer?student=" + user).text("/answer");
        student.post(exercise("variants") + "/attempts", Map.of("submission", answer))
                .expect(201);
        batch = course.batch(Map.of("nobody.txt", TestCourse.RIGHT)).text("/id");
        admin.put(course.path() + "/rules/own", ROUNDING_UP).expect(200);
        Response preview = preview("division");
        assertThat(preview.text("/changes/0/after")).isEqualTo("8");
        regrade = "regrades/" + preview.text("/id");
    }

    private void recordsOpen() {
        for (String part : List.of("/exercises", "/grades", "/assignments", "/exercises/division/attempts")) {
            assertThat(student.get(course.path() + part).expect(200).body()).doesNotContain("own.rules", "loadError");
        }
        student.get(attempt).expect(200);
        student.get(attempt + "/submission").expect(200);
        for (String part : List.of(
                "/gradebook",
                "/grade-changes",
                "/rules/own",
                "/exercises/division/source",
                "/exercises/division/statistics")) {
            course.admin().get(course.path() + part).expect(200);
        }
        course.admin().get(attempt + "/full-report").expect(200);
        course.admin().get("users/" + student.user() + "/export").expect(200);
    }

    private void studentsAreRefusedAndStaffAreTold() {
        Map<String, String> body = Map.of("submission", TestCourse.RIGHT);
        for (Response refusal : List.of(
                student.get(course.exercise()),
                course.submit(student, TestCourse.RIGHT),
                student.post(course.exercise() + "/drafts", body),
                student.post(exercise("inline") + "/hints", body))) {
            assertThat(refusal.expect(409).text("/detail"))
                    .contains("until an instructor mends", "no attempt was used")
                    .doesNotContain("Unknown sort");
        }
        assertThat(course.grade(student, student.user()).get("attemptsLeft").asInt())
                .isEqualTo(2);
        Client admin = course.admin();
        for (Response refusal : List.of(
                admin.get(course.exercise()),
                admin.post(course.exercise() + "/regrades", ""),
                admin.upload(course.exercise() + "/batches", TestCourse.zip(Map.of("a.txt", "")), Map.of()))) {
            assertThat(refusal.expect(409).text("/detail")).contains("own:4:", "Unknown sort");
        }
        assertThat(admin.get(course.path() + "/exercises").items("loadError"))
                .hasSize(3)
                .allMatch(error -> error.matches("(?s).*:\\d+:.*"));
    }

    private void jobsEndAndChangeNoGrade() {
        Response results = TestCourse.await(course.admin(), "batches/" + batch, json -> json.hasNonNull("results"));
        assertThat(results.text("/results/0/verdict")).isEqualTo("not-graded");
        assertThat(results.text("/results/0/notes/0")).contains("unavailable");
        assertThat(apply(regrade).text("/changes/0/note")).contains("no longer loads", "own:4:");
        assertThat(course.points(student.user())).isEqualTo("10");
    }

    private void theRestOfTheCourseGoesOn() {
        assertThat(course.admin()
                        .put(course.path() + "/rules/other", "extends calc")
                        .expect(201)
                        .body())
                .contains("division still does not load");
        course.admin()
                .put(exercise("other"), "kind: derivation\nsystem: other\ngoal: 1 => ?")
                .expect(201);
        // An answer to another goal makes the service look at the rules of the student's restricted exercises.
        student.post(exercise("other") + "/attempts", Map.of("submission", TestCourse.RIGHT))
                .expect(201);
        student.post(exercise("other") + "/drafts", Map.of("submission", "1 => 1 ?"))
                .expect(200);
        course.admin().put(course.path() + "/rules/other", "extends uae").expect(422);
    }

    private void mendingLetsEarlierAttemptsBeRegraded() {
        course.admin().put(course.path() + "/rules/own", OWN).expect(200);
        course.admin().put(exercise("inline"), INLINE).expect(200);
        assertThat(course.admin().get(course.path() + "/exercises").body()).doesNotContain("loadError");
        for (String id : List.of("division", "variants")) {
            assertThat(apply("regrades/" + preview(id).text("/id")).json().get("changes"))
                    .isEmpty();
        }
        assertThat(student.get(attempt).text("/exerciseVersion")).isEqualTo("4");
        course.submit(student, TestCourse.RIGHT).expect(201);
    }

    private String exercise(String id) {
        return course.path() + "/exercises/" + id;
    }

    private Response preview(String id) {
        String location =
                course.admin().post(exercise(id) + "/regrades", "").expect(202).header("Location");
        return TestCourse.await(course.admin(), location, json -> json.hasNonNull("changes"));
    }

    private Response apply(String path) {
        course.admin().post(path + "/apply", "").expect(202);
        return TestCourse.await(
                course.admin(), path, json -> json.get("state").asString().equals("applied"));
    }
}
