package dev.grader.cli;

import static dev.grader.cli.ClassFiles.RIGHT;
import static dev.grader.cli.ClassFiles.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        assertThat(filled()).endsWith("#501,One,Student,5,#", "#502,Two,Student,,#", "#503,Two,Student,,#");
        assertThat(run.out()).contains("Left out Student Two 2: several rows could be theirs.");
    }

    @Test
    void anotherTableIsRefusedBeforeAnythingIsGraded() throws IOException {
        assertThat(fill(zip("s1.txt", RIGHT), "a,b\nc,d\n").err()).contains("book.csv is no gradebook");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
