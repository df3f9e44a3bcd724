package dev.grader.api.records.gradebook;

import static dev.grader.api.TestCourse.RIGHT;
import static dev.grader.api.TestCourse.WRONG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.ConcurrentRequests;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import dev.grader.api.infrastructure.database.DatabaseAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.Extension.class)
class GradebookTest {
    @Test
    void staffGetEveryStudentAndAStudentOneRow(RunningService service) {
        TestCourse course = service.newCourse();
        Client student = course.enrol("student");
        course.admin()
                .put(
                        course.path() + "/members/a1",
                        Map.of("role", "student", "name", "=HYPERLINK(\"x\")", "ids", Map.of("sis", "007")));
        course.admin()
                .put(
                        course.path() + "/exercises/second",
                        TestCourse.EXERCISE.replace("division", "second").replace("10", "2.5"))
                .expect(201);
        course.assign(Map.of("exercises", List.of("second", "division"))).expect(201);
        course.submit(student, WRONG);
        student.post(course.path() + "/exercises/second/attempts", Map.of("submission", RIGHT));
        course.submit(course.enrol("assistant"), RIGHT);

        assertThat(course.admin()
                        .with("Accept", "text/csv")
                        .get(course.path() + "/gradebook")
                        .body()
                        .lines())
                .containsExactly(
                        "\ufeffUser,Name,Email,Student number,division,second,week total,Total,Possible",
                        "a1,\"'=HYPERLINK(\"\"x\"\")\",,007,,,,0,12.5",
                        student.user() + ",,,,8,2.5,10.5,10.5,12.5");
        assertThat(student.get(course.path() + "/gradebook").json().get("students"))
                .singleElement()
                .satisfies(row ->
                        assertThat(row.at("/assignments/week").asDouble()).isEqualTo(10.5));
    }

    @Test
    void statisticsCountStudentsAndTheRulesTheyGetWrong(RunningService service) {
        TestCourse course = service.newCourse();
        List<Client> students =
                Stream.generate(() -> course.enrol("student")).limit(4).toList();
        List.of(WRONG, TestCourse.wrong(2), RIGHT).forEach(answer -> course.submit(students.get(0), answer));
        course.submit(students.get(1), WRONG.replace("7 ⇓ 7 by Num", "7 ⇓ 7 by Invented"));
        course.submit(students.get(2), "nonsense");
        course.submit(course.admin(), WRONG);

        JsonNode summary = course.admin().get(course.exercise() + "/statistics").json();

        assertThat(Stream.of("students", "started", "completed", "attempts")
                        .map(name -> summary.get(name).asInt()))
                .containsExactly(4, 3, 1, 4);
        assertThat(summary.get("distribution")).hasToString("[1,0,0,0,0,0,1,0,0,1]");
        assertThat(summary.get("misapplied")).hasToString("[{\"rule\":\"Div\",\"students\":2,\"attempts\":3}]");
    }

    @Test
    void theFeedDoesNotSkipASlowCommit(RunningService service) throws SQLException {
        TestCourse course = service.newCourse();
        Client quick = course.enrol("student");
        String feed = course.path() + "/grade-changes?after=";
        DatabaseAddress database = service.database();
        try (Connection slow = DriverManager.getConnection(database.url(), database.user(), database.password());
                Statement statement = slow.createStatement()) {
            slow.setAutoCommit(false);
            statement.execute(
                    "INSERT INTO grade_change (course_id, exercise_id, student_id, max_points, excused, cause) SELECT course_id, id, 'slow', 10, false, 'attempt' FROM exercise WHERE course_id = '"
                            + course.id() + "'");
            course.submit(quick, RIGHT).expect(201);
            Response first = course.admin().get(feed + 0);
            assertThat(first.items("student")).containsExactly(quick.user());

            slow.commit();
            Response second = course.admin().get(feed + first.text("/cursor"));
            assertThat(second.items("student")).containsExactly("slow");
            assertThat(course.admin().get(feed + second.text("/cursor")).text("/cursor"))
                    .isEqualTo(second.text("/cursor"));
        }
        course.admin().get(feed + "x").expect(400, "after");
    }

    @Test
    void aFollowerOfTheFeedEndsWithTheGradebook(RunningService service) {
        TestCourse course = service.newCourse();
        course.assign(Map.of("counts", "latest"));
        List<Client> students =
                Stream.generate(() -> course.enrol("student")).limit(4).toList();
        var writing = CompletableFuture.runAsync(() -> ConcurrentRequests.send(
                8,
                i -> IntStream.range(0, 15)
                        .mapToObj(n -> course.submit(students.get(i % 4), (n + i) % 3 == 0 ? RIGHT : WRONG)
                                .expect(201))
                        .toList()
                        .get(0)));
        Map<String, String> followed = new HashMap<>();
        long cursor = 0;
        for (boolean last = false; !last; ) {
            boolean written = writing.isDone();
            JsonNode page = course.admin()
                    .get(course.path() + "/grade-changes?limit=7&after=" + cursor)
                    .expect(200)
                    .json();
            for (JsonNode change : page.get("items")) {
                assertThat(change.get("cursor").asLong()).isEqualTo(++cursor);
                assertThat(String.valueOf(followed.put(
                                change.get("student").asString(),
                                change.get("points").toString())))
                        .isEqualTo(change.get("before").toString());
            }
            last = written && page.get("next").isNull();
        }
        writing.join();
        students.forEach(student -> assertThat(followed).containsEntry(student.user(), course.points(student.user())));
    }
}
