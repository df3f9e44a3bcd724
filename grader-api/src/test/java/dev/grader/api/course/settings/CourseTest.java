package dev.grader.api.course.settings;

import static dev.grader.api.TestCourse.EXERCISE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class CourseTest {
    @Test
    void aTitleStaysText(RunningService service) {
        TestCourse course = service.newCourse();
        String title = "<b>意味論</b> '); DROP TABLE course; -- 😀";

        service.admin().put(course.path(), Map.of("title", title)).expect(200);

        assertThat(service.admin().get(course.path()).text("/title")).isEqualTo(title);
    }

    @Test
    void aNewRoleHoldsAtOnce(RunningService service) {
        TestCourse course = service.newCourse();
        Client member = course.enrol("instructor");
        member.put(course.exercise(), EXERCISE).expect(200);

        Response changed = service.admin().put(course.path() + "/members/" + member.user(), Map.of("role", "student"));

        assertThat(changed.expect(200).text("/role")).isEqualTo("student");
        member.put(course.exercise(), EXERCISE).expect(403);
    }

    @Test
    void aWrongFieldIsNamed(RunningService service) {
        Client admin = service.admin();
        String course = service.newCourse().path();

        for (String title : List.of("null", "7", "\" \"", "\"a\\u0000\"", "\"\\ud800\"", '"' + "x".repeat(201) + '"')) {
            admin.put(course, "{\"title\": " + title + "}").expect(400, "title");
        }
        admin.put(course, "{\"title\": \"a\", \"title\": \"b\"}").expect(400, "title");
        admin.put(course, Map.of("titel", "a")).expect(400, "titel");
        admin.put(course, Map.of("title", "a", "practice", "yes")).expect(400, "practice");
        admin.put("courses/two%20words", Map.of("title", "a")).expect(400, "course");
        admin.put(course + "/members/s1", Map.of("role", "teacher")).expect(400, "role");
        admin.put(course + "/members/=1+1", Map.of("role", "student")).expect(400, "user");
    }
}
