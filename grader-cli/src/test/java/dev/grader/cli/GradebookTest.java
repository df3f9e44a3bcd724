package dev.grader.cli;

import static dev.grader.cli.ClassFiles.RIGHT;
import static dev.grader.cli.ClassFiles.WRONG;
import static dev.grader.cli.ClassFiles.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradebookTest {
    @TempDir
    Path folder;

    private CommandRun fill(byte[] zip, String gradebook, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("book.csv"), gradebook);
        return new ClassFiles(folder)
                .grade(
                        zip,
                        Stream.concat(Stream.of("--gradebook", file.toString()), Stream.of(options))
                                .toArray(String[]::new));
    }

    private List<String> filled() throws IOException {
        return new ClassFiles(folder).written("gradebook-filled.csv").lines().toList();
    }

    @Test
    void canvasIsMatchedByIdAndScaledToItsPoints() throws IOException {
        byte[] zip = zip("onestudent_101_1_a.txt", RIGHT, "twostudent_102_2_a.txt", RIGHT, "gone_109_3_a.txt", RIGHT);
        CommandRun run = fill(zip, """
                Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7),Homework 1 (8)
                    Points Possible,,,,,5.00,20.00
                "One, Student",101,a1,one,A,-1,
                "Two, Student",102,a2,two,A,4,EX
                =1+1,103,a3,three,A,3,
                """);
        assertThat(filled())
                .endsWith(
                        "\"One, Student\",101,a1,one,A,-1,20",
                        "\"Two, Student\",102,a2,two,A,4,EX",
                        "'=1+1,103,a3,three,A,3,");
        assertThat(run.out())
                .contains("Entered 1 grade under `Homework 1 (8)`", "Left out gone 109", "102: they are excused");
    }

    @Test
    void aMissingColumnIsAddedUnlessItWasNamed() throws IOException {
        String book = "Student,ID,Section\nPoints Possible,,\nOne,101,A\n";
        fill(zip("101.txt", RIGHT), book);
        assertThat(filled()).containsExactly("Student,ID,Section,Homework 1", "Points Possible,,,10", "One,101,A,10");
        assertThat(fill(zip("101.txt", RIGHT), book, "--column", "HW").err())
                .contains("no column `HW`", "Student, ID, Section");
    }

    @Test
    void aSpreadsheetsSpacesAndDecimalsDoNoHarm() throws IOException {
        fill(zip("101.txt", RIGHT), "Student,ID,Section,Homework 1 (8) \nOne,101.0,A,\n");
        assertThat(filled()).endsWith("One,101.0,A,10");
    }

    @Test
    void aHeadingIsSkippedAndTheMaximaAreFoundInAnyLanguage() throws IOException {
        fill(zip("101.txt", RIGHT), "Grades\nStudent,ID,Section,Homework 1\nMögliche Punkte,,,20\nOne,101,A,\n");
        assertThat(filled()).containsExactly("Student,ID,Section,Homework 1", "Mögliche Punkte,,,20", "One,101,A,20");
    }

    @Test
    void moodleInAnyLanguage() throws IOException {
        byte[] zip = zip("Student One_11_assignsubmission_file/a.txt", RIGHT);
        fill(
                zip,
                "Identifier,Full name,Grade,Maximum Grade,Last modified (grade)\nParticipant 11,Student One,,100.00,-\n");
        assertThat(filled()).endsWith("Participant 11,Student One,100,100.00,-");
        fill(zip, "ID;Name;Bewertung;Bestwertung\nTeilnehmer/in 11;Student One;;7,50\n", "--column", "Bewertung");
        assertThat(filled()).endsWith("Teilnehmer/in 11;Student One;7,5;7,50");
    }

    @Test
    void brightspaceIsMatchedByNameAndNamesakesAreLeftOut() throws IOException {
        byte[] zip = zip(
                "1-9 - Student One - Oct 9, 2026 115 PM - a.txt",
                RIGHT,
                "2-9 - Student Two - Oct 9, 2026 115 PM - a.txt",
                RIGHT);
        CommandRun run = fill(zip, """
                OrgDefinedId,Last Name,First Name,Homework 1 Points Grade <Numeric MaxPoints:5 Weight:10>,End-of-Line Indicator
                #501,One,Student,,#
                #502,Two,Student,,#
                #503,Two,Student,,#
                """);
        assertThat(filled())
                .containsExactly(
                        "OrgDefinedId,Homework 1 Points Grade <Numeric MaxPoints:5 Weight:10>,End-of-Line Indicator",
                        "#501,5,#",
                        "#502,,#",
                        "#503,,#");
        assertThat(run.out()).contains("Left out Student Two 2: several rows could be theirs.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Identifier,Full name,Status,Group,Grade,Maximum grade | Grade
            ID,Name,Status,Gruppe,Bewertung,Bestwertung           | Bewertung
            """)
    void everyMemberGetsTheirOwnGroupsGrade(String titles, String column) throws IOException {
        byte[] zip = zip(
                "Team one_8_assignsubmission_file/a.txt", RIGHT,
                "Team 2_7_assignsubmission_file/a.txt", "no tree",
                "Team 3_10_assignsubmission_file/a.txt", RIGHT);
        CommandRun run = fill(zip, titles + """

                P 7,Student A,,Team: one,,20
                P 8,Student B,,Team_2,,20
                P 9,Student C,,Team: one,,20
                P 10,Student D,,Default group,,20
                """, "--column", column);

        assertThat(filled().stream().skip(1).map(row -> row.split(",", -1)[4])).containsExactly("20", "0", "20", "");
        assertThat(run.out())
                .contains("Gave 0 to Student B 8", "Left out Team 3 10: the id `10` is that of `Student D`");
        assertThat(new ClassFiles(folder).written("grades.csv")).contains("9,Student C,1,10,", "by the group");
    }

    @Test
    void anotherAssignmentsWorksheetAndALockedGradeAreLeftAlone() throws IOException {
        byte[] zip =
                zip("Student A_1_assignsubmission_file/a.txt", RIGHT, "Student B_8_assignsubmission_file/a.txt", RIGHT);
        CommandRun run = fill(zip, """
                Identifier,Full name,Grade,Maximum grade,Grade can be changed
                Participant 7,Student A,,20,Yes
                Participant 8,Student B,,20,No
                """);
        assertThat(run.out()).contains("Entered no grades", "different assignments", "locked or overridden");
    }

    @Test
    void theGradebookDecidesBetweenTwoReadingsOfACanvasName() throws IOException {
        byte[] zip = zip("astudent_12_456_2026_a.txt", WRONG, "astudent_12_460_2026_a.txt", RIGHT);
        CommandRun run = fill(zip, "Student,ID,Section,Homework 1\nStudent A,12,A,\nStudent B,456,A,\n");

        assertThat(filled()).endsWith("Student A,12,A,10", "Student B,456,A,");
        assertThat(run.out()).startsWith("1 student").contains("gives no maximum", "own points, out of 10");
        assertThat(new ClassFiles(folder).grade(zip).out()).contains("could also be those of the Canvas user 12");
    }

    @Test
    void eachReplacedGradeAndAnAddedColumnAreNamed() throws IOException {
        byte[] zip = zip("101.txt", RIGHT, "102.txt", RIGHT);
        String book = "Student,ID,Section,HW\nPoints Possible,,,10\nA,101,A,10.00\nB,102,A,9.00\n";

        assertThat(fill(zip, book, "--column", "HW").out())
                .containsOnlyOnce("Replaced")
                .contains("Replaced `9.00` with 10 for 102.");
        assertThat(fill(zip, book).out()).contains("Added a new column `Homework 1`", "--column");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,000.00    | ,1000  | out of 1000
            1.000,50    | 1000,5 | out of 1000.5
            2.000E+01   | ,20    | out of 20
            0.00        | ,10    | extra credit
            ''          | ,10    | had no maximum
            """)
    void aMaximumIsReadOrElseNamed(String maximum, String grade, String said) throws IOException {
        CommandRun run = fill(
                zip("101.txt", RIGHT),
                "Student,ID,Section,Homework 1\nPoints Possible,,,\"" + maximum + "\"\nA,101,A,\n");
        assertThat(filled().get(2).replace("\"", "")).endsWith(grade);
        assertThat(run.out()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Identifier,Grade,Scale~Participant 1,,Fail Pass                       | graded on a scale
            Identifier,Grade,Maximum grade~Participant 1,,20~Participant 2,,10    | on line 3, but the lines above
            Student,ID,Section,Homework 1~Points Possible,,,"1,000"~A,101,A,      | maximum `1,000` for `Homework 1` on line 2
            Student,ID,Section,Homework 1~One, Student,101,A,3                    | more cells on line 2
            """)
    void aGradebookThatCannotBeFilledRightlyIsRefused(String book, String complaint) throws IOException {
        assertThat(fill(zip("101.txt", RIGHT), book.replace('~', '\n')).err()).contains("book.csv", complaint);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anotherTableIsRefusedBeforeAnythingIsGraded() throws IOException {
        assertThat(fill(zip("s1.txt", RIGHT), "a,b\nc,d\n").err()).contains("book.csv is no gradebook");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
