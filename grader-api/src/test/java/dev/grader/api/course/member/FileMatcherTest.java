package dev.grader.api.course.member;

import static dev.grader.api.TestCourse.RIGHT;
import static dev.grader.api.TestCourse.WRONG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Eventually;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.Extension.class)
class FileMatcherTest {
    /** Each group's id is also the number of a participant in the other group. */
    private static final String WORKSHEET = """
            Identifier,Full name,Username,Group,Grade
            Participant 7,Student A,sa,Team: one,
            Participant 8,Student B,sb,Team_2,
            Participant 9,Student C,sc,Team: one,
            Participant 10,Student D,sd,Default group,
            """;

    private static final Map<String, String> GROUPS =
            Map.of("Team one_8_assignsubmission_file/a.txt", RIGHT, "Team 2_7_assignsubmission_file/a.txt", WRONG);

    private TestCourse course;

    @BeforeEach
    void makeCourse(RunningService service) {
        course = service.newCourse();
    }

    private void importRoster(String text) {
        course.admin().post(course.path() + "/roster", text).expect(200);
    }

    private List<String> points() {
        return Stream.of("sa", "sb", "sc", "sd").map(course::points).toList();
    }

    private static List<String> members(Response batch) {
        return batch.json()
                .get("results")
                .valueStream()
                .map(line -> line.get("member").asString(""))
                .toList();
    }

    @Test
    void everyMemberGetsTheirOwnGroupsFile() {
        importRoster(WORKSHEET);
        Response batch = course.batch(GROUPS);

        assertThat(members(batch)).containsExactly("sb", "sa", "sc");
        assertThat(batch.text("/results/2/notes/0")).isEqualTo("Handed in by the group `Team: one`.");
        assertThat(points()).containsExactly("10", "8", "10", "null");
    }

    @Test
    void aGroupsFileWaitsForTheWorksheetBesideThatOfAParticipantWithItsNumber() {
        course.batch(GROUPS);
        course.batch(Map.of("Student D_8_assignsubmission_file/a.txt", RIGHT));
        importRoster(WORKSHEET);

        Eventually.isTrue(() -> points().equals(List.of("10", "8", "10", "null")));
        assertThat(course.admin().get(course.path() + "/unlinked").items("name"))
                .containsExactly("Student D");
    }

    @Test
    void anIdWithAnotherNameWaitsUntilAnInstructorSaysWhoseItIs() {
        importRoster(WORKSHEET.replace("Group,", "Notes,"));
        Map<String, String> zip = Map.of("Team one_8_assignsubmission_file/a.txt", RIGHT);

        assertThat(course.batch(zip).text("/results/0/notes/0")).contains("is that of `Student B`", "`Team one`");
        assertThat(points()).containsOnly("null");
        String waiting = course.admin().get(course.path() + "/unlinked").text("/items/0/id");
        course.admin()
                .post(course.path() + "/unlinked/" + waiting + "/link", Map.of("user", "sa"))
                .expect(200);

        Eventually.isTrue(() -> points().equals(List.of("10", "null", "null", "null")));
        assertThat(members(course.batch(Map.of(
                        "Team one_8_assignsubmission_file/a.txt", WRONG,
                        "Student B_8_assignsubmission_file/a.txt", WRONG))))
                .containsExactly("sb", "sa");
    }

    @Test
    void twoGroupsOfOneNameGetNothing() {
        importRoster(WORKSHEET);
        Response batch = course.batch(Map.of(
                "Team one_7_assignsubmission_file/a.txt", RIGHT, "Team one_9_assignsubmission_file/a.txt", WRONG));
        importRoster(WORKSHEET);

        assertThat(batch.text("/results/0/notes/0")).contains("several groups have the name");
        assertThat(course.admin().get(course.path() + "/unlinked").items("value"))
                .containsExactlyInAnyOrder("7", "9");
    }

    @Test
    void anonymousFilesGoByTheirNumbers() {
        importRoster(WORKSHEET);
        assertThat(members(course.batch(Map.of(
                        "Deelnemer_7_assignsubmission_file/a.txt", RIGHT,
                        "Deelnemer_8_assignsubmission_file/a.txt", WRONG))))
                .containsExactly("sa", "sb");
    }

    @Test
    void aShortCanvasIdIsReadAsTheRosterHasItWhicheverComesFirst() {
        course.batch(Map.of("astudent_12_456_2026_a.txt", WRONG));
        importRoster("login,canvas,name\nsa,12,Student A\nsb,13,Student B\nsc,457,Student C\nsd,14,Student D\n");

        assertThat(members(course.batch(Map.of("bstudent_13_457_2026_a.txt", RIGHT))))
                .containsExactly("sb");
        Eventually.isTrue(() -> points().equals(List.of("8", "10", "null", "null")));
    }
}
