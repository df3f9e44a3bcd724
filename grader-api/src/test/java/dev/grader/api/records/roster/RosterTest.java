package dev.grader.api.records.roster;

import static dev.grader.api.TestCourse.RIGHT;
import static dev.grader.api.TestCourse.WRONG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.api.Client;
import dev.grader.api.ConcurrentRequests;
import dev.grader.api.Eventually;
import dev.grader.api.Response;
import dev.grader.api.RunningService;
import dev.grader.api.TestCourse;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith(RunningService.Extension.class)
class RosterTest {
    private static final String CANVAS = """
            Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)
                Points Possible,,,,,10
            "Öne, Student",4711,0042,S042,A,3
            "Student, Test",9,,abc,A,
            """;

    private TestCourse course;

    @BeforeEach
    void makeCourse(RunningService service) {
        course = service.newCourse();
    }

    private Response importRoster(byte[] file) {
        return course.admin().upload(course.path() + "/roster", file, Map.of());
    }

    private Response importRoster(String text) {
        return importRoster(text.getBytes(UTF_8));
    }

    private Response list(String what) {
        return course.admin().get(course.path() + "/" + what);
    }

    static Stream<Arguments> exports() {
        return Stream.of(
                Arguments.of(CANVAS.getBytes(UTF_8), "Öne, Student"),
                Arguments.of("Class list\n\nuser;sis;name;notes\ns042;0042;Öne\n".getBytes(UTF_8), "Öne"),
                Arguments.of(
                        "\ufeffFirst name;Last name;Username;ID number\r\nStudent;Öne;s042;0042\r\n;;;\r\n"
                                .getBytes(UTF_8),
                        "Student Öne"),
                Arguments.of(
                        "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#0042,#s042,Öne,Student,#\n"
                                .getBytes(UTF_8),
                        "Student Öne"),
                Arguments.of(
                        "\"Last Name\"\t\"First Name\"\t\"Username\"\t\"Student ID\"\n\"Öne\"\t\"Student\"\t\"s042\"\t\"0042\"\n"
                                .getBytes(StandardCharsets.UTF_16),
                        "Student Öne"),
                Arguments.of(
                        "sep=;\nUser; Name ;Student number\n s042 ;Student\u00a0Öne;\"=\"\"0042\"\"\"\n"
                                .getBytes(Charset.forName("windows-1252")),
                        "Student Öne"));
    }

    @ParameterizedTest
    @MethodSource("exports")
    void anExportGivesItsStudentsOnce(byte[] file, String name) {
        assertThat(importRoster(file).expect(200).text("/added")).isEqualTo("1");
        assertThat(importRoster(file).expect(200).text("/updated")).isEqualTo("1");

        Response members = list("members");
        assertThat(members.items("user")).containsExactly("s042");
        assertThat(List.of(members.text("/items/0/name"), members.text("/items/0/ids/sis/0")))
                .containsExactly(name, "0042");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,grade~A,1                               | Line 1 of the roster names no column of ids
            user,name~a,A~~,B                            | Line 4 of the roster has no id
            user~a~b c                                   | Line 3 of the roster has the user 'b c'
            user,role~a,student~b,dean                   | Line 3 of the roster has the role 'dean'
            user,email~a,x@x.example~b,x@x.example       | Line 3 of the roster is for b, but has an id of a
            sis,email~1,x@x.example~2,x@x.example        | Line 3 of the roster matches 1, but has the sis id '2'
            login,sis~ann,0~bob,0                        | Line 3 of the roster shares an id with line 2
            sis~123456789012~1.23457E+11                 | Line 3 of the roster has the id '1.23457E+11'
            login,sis~ann,#REF!                          | Line 2 of the roster has the id '#REF!'
            sis,name~100041,A~100042,B~200083,Total      | Line 4 of the roster looks like a total
            x,sis~1,100041~Grand total:,100041           | Line 3 of the roster looks like a total
            sis,name~100041,A~100042,B~200083,           | Line 4 of the roster looks like a total
            sis,name~"100,041",A                         | '100,041', which a spreadsheet has spoilt: is it 100041?
            user,name~100040,A~100041.0,B                | Line 3 of the roster has the id '100041.0'
            sis;name~100040;A~100.041;B                  | Line 3 of the roster has the id '100.041'
            user,name~a,"A                               | no well-formed CSV
            user                                         | 1 to 20000 people
            """)
    void anErrorNamesItsLineAndChangesNothing(String roster, String complaint) {
        assertThat(importRoster(roster.replace('~', '\n')).expect(422).text("/detail"))
                .contains(complaint);
        assertThat(list("members").items("user")).isEmpty();
    }

    @Test
    void aZipIsMatchedToTheRosterWhicheverComesFirst() {
        // A member whose user id happens to be another student's number in Canvas.
        course.admin()
                .put(course.path() + "/members/4711", Map.of("role", "student", "ids", Map.of("canvas", "5000")))
                .expect(201);
        Response early = course.batch(Map.of("onestudent_4711_1001_a.txt", WRONG));
        assertThat(list("unlinked").items("files")).containsExactly("1");

        assertThat(importRoster(CANVAS).text("/linked")).isEqualTo("1");
        TestCourse.await(
                course.admin(),
                "batches/" + early.text("/id"),
                batch -> batch.at("/results/0/member").asString("").equals("s042"));
        assertThat(course.points("s042")).isEqualTo("8");
        course.batch(Map.of("onestudent_4711_1002_a.txt", RIGHT));
        course.batch(Map.of("0042.txt", RIGHT + "\n"));

        assertThat(course.admin().get(course.attempts()).items("student")).containsExactly("s042", "s042", "s042");
        assertThat(list("unlinked").items("id")).isEmpty();
    }

    @Test
    void aNameMatchesNobodyAndALinkGradesTheWaitingFileByItsOwnersTask() {
        course.admin()
                .put(course.exercise(), "kind: derivation\nsystem: calc\nvariants: {steps: [5, 9]}")
                .expect(200);
        importRoster("user,name\ns042,Student One\n").expect(200);
        Map<String, String> zip = Map.of(
                "Student One_77_assignsubmission_file/a.txt",
                course.admin().get(course.exercise() + "/answer?student=s042").text("/answer"));

        assertThat(course.batch(zip).text("/results/0/verdict")).isEqualTo("not-graded");
        String link = course.path() + "/unlinked/" + list("unlinked").text("/items/0/id") + "/link";
        course.admin().post(link, Map.of("user", "nobody")).expect(422, "user");
        course.admin().post(link, Map.of("user", "s042")).expect(200);

        Eventually.isTrue(() -> course.points("s042").equals("1"));
        assertThat(course.batch(zip).text("/results/0/member")).isEqualTo("s042");
    }

    @Test
    void aPersonCalledSumAndARegistrysDotsAreNotMistakes() {
        Response done =
                importRoster("sis,first name,last name\n100.041,A,Sum\nsis,first name,last name\n１００.０４２,B,Total\n");
        assertThat(done.expect(200).text("/warnings/0")).contains("Line 2", "100041");
        assertThat(list("members").items("user")).containsExactly("100.041", "100.042");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Студент Первый", "GBK, 学生甲", "windows-31j, 学生いち", "x-windows-949, 학생하나"})
    void aRegionalEncodingIsReadAndNamed(String encoding, String name) {
        Response done = importRoster(("user,name\ns042," + name + "\n").getBytes(Charset.forName(encoding)));

        assertThat(done.expect(200).text("/warnings/0")).contains(encoding.replace("x-", ""), "line 2");
        assertThat(list("members").items("name")).containsExactly(name);
    }

    @Test
    void theLastInstructorStaysOne() {
        Client only = course.enrol("instructor");
        String path = course.path() + "/members/" + only.user();

        only.put(path, Map.of("role", "assistant")).expect(409, "role");
        assertThat(importRoster("user,role\ns042,student\n" + only.user() + ",student\n")
                        .expect(422)
                        .text("/detail"))
                .contains("Line 3", "last instructor");
        assertThat(list("members").items("role")).containsExactly("instructor");

        List<Client> both = List.of(only, course.enrol("instructor"));
        assertThat(ConcurrentRequests.send(
                        2,
                        i -> both.get(i)
                                .put(course.path() + "/members/" + both.get(i).user(), Map.of("role", "student"))))
                .extracting(Response::status)
                .containsExactlyInAnyOrder(200, 409);
    }

    @Test
    void membersComeInPages() {
        importRoster("user\na+1\nb\nc\n").expect(200);
        Response first = list("members?limit=1");
        assertThat(course.admin().get(first.text("/next")).items("user")).containsExactly("b");
    }

    @Test
    void anLmssNumberIsNotTakenForAStudentNumber() {
        importRoster("student number\n4711\n").expect(200);
        assertThat(course.batch(Map.of("Student Two_4711_assignsubmission_file/a.txt", RIGHT))
                        .json()
                        .at("/results/0/member")
                        .isNull())
                .isTrue();
    }

    @Test
    void twoMembersBecomeOneWithTheAttemptsOfBoth() {
        importRoster("user,sis\none,N/A\ntwo,N/A\n").expect(200);
        course.batch(Map.of("one.txt", RIGHT, "two.txt", WRONG));

        course.admin()
                .post(course.path() + "/members/one/merge", Map.of("user", "two"))
                .expect(200);

        assertThat(list("members").items("user")).containsExactly("two");
        assertThat(course.points("two") + " "
                        + course.grade(course.admin(), "two").get("attempts"))
                .isEqualTo("10 2");
    }
}
