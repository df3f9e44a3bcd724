package dev.grader.api.infrastructure.page;

import dev.grader.api.Client;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class RefusedRulesPagesTest {
    @Test
    void attemptsOpenAndStaffSeeWhatToMend(RunningService service) {
        TestCourse course = service.newCourse();
        Client student = course.enrol("student");
        course.submit(student, TestCourse.RIGHT).expect(201);
        // A version that publishing would refuse, as if an earlier release had accepted it.
        service.jdbc()
                .sql("""
                        INSERT INTO exercise_version (exercise_id, version, source, kind, title, system, points,
                          released, created_by, rules_as_of)
                        SELECT exercise_id, 2, convert_to(?, 'UTF8'), kind, v.title, system, points, released,
                          v.created_by, rules_as_of
                        FROM exercise_version v JOIN exercise e ON e.id = exercise_id WHERE course_id = ?""")
                .params("kind: derivation\ngoal: 1 => ?\nrules: nonsense", course.id())
                .update();
        String site = service.url() + "/";
        try (Browser browser = new Browser()) {
            browser.signIn(course.admin(), student.user());
            browser.driver.get(site + course.exercise());
            browser.see("unavailable until an instructor mends its rules");
            browser.click("Open");
            browser.see("Right: 10");

            browser.driver.manage().deleteAllCookies();
            browser.signIn(course.admin(), course.enrol("instructor").user());
            for (String page : List.of(course.path(), course.exercise(), course.exercise() + "/results")) {
                browser.driver.get(site + page);
                browser.see("This is neither a rule");
            }
            browser.driver.get(site + course.path() + "/students/" + student.user());
            browser.click("division");
            browser.see("Download what they handed in");
        }
    }
}
