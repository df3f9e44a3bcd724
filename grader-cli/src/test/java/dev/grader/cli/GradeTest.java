package dev.grader.cli;

import static dev.grader.cli.ClassFiles.RIGHT;
import static dev.grader.cli.ClassFiles.WRONG;
import static dev.grader.cli.ClassFiles.lines;
import static dev.grader.cli.ClassFiles.verdicts;
import static dev.grader.cli.ClassFiles.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.internal.files.zip.FileNames;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class GradeTest {
    @TempDir
    Path folder;

    private ClassFiles files;

    @BeforeEach
    void start() {
        files = new ClassFiles(folder);
    }

    private CommandRun graded(Object... entries) throws IOException {
        CommandRun run = files.grade(zip(entries), "--json");
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    @Test
    void canvas() throws IOException {
        CommandRun run = graded(
                "one_101_5001_q1.txt", RIGHT,
                "one_101_5009_q1-1.txt", WRONG,
                "zwölf_LATE_102_5002_2026_7_q.txt", RIGHT,
                "team_1_103_5003_hw.zip",
                        zip("hw/notes.md", "Hello!", "hw/inner.zip", zip("a.txt", RIGHT), "__MACOSX/hw/._a.txt", "x"),
                "four_104_text.html",
                        "<html><body><h1>Homework 1: Four</h1><div><p>// mine</p><p>"
                                + RIGHT.replace(">", "&gt;").replace("}; 2", "};<br>&nbsp;2")
                                + "</p></div></body></html>",
                "five_105_link.html", "<a href='x'>x</a>",
                "LATE_anon_aB3xQ_5007_q1.txt", RIGHT,
                "__MACOSX/._one_101_5001_q1.txt", "x",
                "stray.txt", RIGHT);
        assertThat(verdicts(run))
                .containsExactly(
                        "101/one/invalid",
                        "102/zwölf/valid",
                        "103/team_1/valid",
                        "104/four/valid",
                        "105/five/unreadable",
                        "anon_aB3xQ//valid");
        assertThat(lines(run).stream().map(line -> line.get("late").asBoolean()))
                .containsExactly(false, true, false, false, false, true);
        assertThat(run.err())
                .contains("No student's file: stray.txt", "(Canvas)")
                .doesNotContain("MACOSX");
        assertThat(files.written("feedback/zwölf_102.txt")).startsWith("Homework 1: 10 of 10 points");
    }

    @Test
    void moodle() throws IOException {
        assertThat(verdicts(graded(
                        "Student Éins_11_assignsubmission_file/sub/a.txt", RIGHT,
                        "Student Two_12_assignsubmission_file_/a.txt", WRONG,
                        "Student Three_13_assignsubmission_file_a_1_2_b.txt", RIGHT,
                        "Participant_14_assignsubmission_onlinetext/onlinetext.html", "<pre>" + RIGHT + "</pre>",
                        "Default group_assignsubmission_file/a.txt", RIGHT)))
                .containsExactly(
                        "11/Student Éins/valid",
                        "12/Student Two/invalid",
                        "13/Student Three/valid",
                        "14/Participant/valid",
                        "Default group/Default group/valid");
    }

    @Test
    void brightspace() throws IOException {
        assertThat(verdicts(graded(
                        "21-900 - Student One - Oct 9, 2026 1005 AM - a.txt", RIGHT,
                        "21-900 - Student One - Oct 9, 2026 115 PM - b - final.txt", WRONG,
                        "22-900 - Student Two-Two - Sep 30, 2026 9:15 PM/a.txt", WRONG,
                        "22-900 - Student Two-Two - Oct 1, 2026 8:00 AM/a.txt", RIGHT,
                        "index.html", "comments")))
                .containsExactly("21/Student One/invalid", "22/Student Two-Two/valid");
    }

    @Test
    void blackboard() throws IOException {
        assertThat(verdicts(graded(
                        "HW_1_s_one_attempt_2026-10-01-10-00-00_old.txt",
                        RIGHT,
                        "HW_1_s_one_attempt_2026-10-02-09-00-00_new.txt",
                        WRONG,
                        "HW_1_s_one_attempt_2026-10-02-09-00-00.txt",
                        "Name: Student One (s_one)\r\nFiles:",
                        "HW_1_stwo_attempt_2026-10-02-09-00-00.txt",
                        "Name: Student Two (stwo)\n")))
                .containsExactly("s_one/Student One/invalid", "stwo/Student Two/unreadable");
    }

    @Test
    void blackboardInAnotherLanguage() throws IOException {
        assertThat(verdicts(graded(
                        "HW_s_one_poging_2026-10-01-10-00-00_a.txt", RIGHT,
                        "HW_s_one_poging_2026-10-01-10-00-00.txt", "Naam: Student One (s_one)\n",
                        "HW_s_two_poging_2026-10-01-10-00-00_a.txt", WRONG)))
                .containsExactly("s_one/Student One/valid", "s_two//invalid");
        assertThat(verdicts(graded("s1_hw_final_2026-10-01-10-00-00.txt", RIGHT)))
                .containsExactly("s1_hw_final_2026-10-01-10-00-00//valid");
    }

    @Test
    void aGuessAtTheLatestUploadIsShown() throws IOException {
        CommandRun run = graded(
                "21-900 - Student One - 09-10-2026 1510/a.txt", RIGHT,
                "21-900 - Student One - 10-09-2026 1510/a.txt", WRONG);
        assertThat(run.err()).contains("Student One 21: Which upload is the latest is a guess");
        assertThat(run.out()).contains("is a guess").doesNotContain("the later was taken");
    }

    /** Java takes the encoding of file names from the locale when it starts, so this needs a process of its own. */
    @Test
    void foldersNamesDoNotDependOnTheLocale() throws Exception {
        Path inputs = Files.createDirectory(folder.resolve("class"));
        Files.writeString(FileNames.resolve(inputs, "学生甲.txt"), RIGHT);
        Files.writeString(FileNames.resolve(inputs, "学生乙.txt"), WRONG);
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "grade",
                files.exercise(),
                inputs.toString(),
                "--out",
                folder.resolve("out").toString());
        command.environment().put("LC_ALL", "xx_XX.UTF-8");

        assertThat(command.start().waitFor()).isZero();
        assertThat(files.written("grades.csv")).contains("学生甲,,1,10,valid", "学生乙,,0.");
        assertThat(FileNames.resolve(folder.resolve("out/feedback"), "学生甲.txt")).exists();
    }

    @Test
    void gradescope() throws IOException {
        String metadata = """
                ---
                submission_1:
                  :submitters:
                  - :name: Student One
                    :sid: '007'
                  - :name: Student Two
                    :sid:
                    :email: two@example.edu
                ...
                submission_2:
                  :submitters:
                  - :name: Student Three
                    :sid: 33
                """;
        assertThat(verdicts(graded(
                        "assignment_9_export/submission_1/a.txt", RIGHT,
                        "assignment_9_export/submission_3/a.txt", WRONG,
                        "assignment_9_export/submission_metadata.yml", metadata)))
                .containsExactly(
                        "007/Student One/valid",
                        "33/Student Three/unreadable",
                        "submission_3//invalid",
                        "two@example.edu/Student Two/valid");
    }

    @Test
    void aZippedFolderWithOldNames() throws IOException {
        assertThat(verdicts(files.grade(
                        zip(Charset.forName("IBM437"), "class/müller.txt", RIGHT, "class\\s.2\\a.txt", WRONG),
                        "--json")))
                .containsExactly("müller//valid", "s.2//invalid");
    }

    @Test
    void aBrokenSubmissionIsOneLine() throws IOException {
        byte[] whole = zip("a.txt", RIGHT);
        CommandRun run = graded(
                "cut.zip", Arrays.copyOf(whole, whole.length / 2),
                "bomb.zip", zip("zeros", new byte[65 << 20]),
                "deep.zip", zip("a.zip", zip("b.zip", zip("c.zip", whole))),
                "empty.txt", "",
                "right.txt", RIGHT);
        assertThat(lines(run).stream()
                        .map(line -> line.at("/findings/0/message").asString()))
                .satisfiesExactly(
                        bomb -> assertThat(bomb).contains("64 MiB"),
                        cut -> assertThat(cut).contains("`cut.zip` is damaged"),
                        deep -> assertThat(deep).contains("3 deep"),
                        empty -> assertThat(empty).isNotEmpty(),
                        right -> assertThat(right).isEmpty());
    }

    @Test
    void namesStayText() throws IOException {
        graded(
                "../../escape.txt",
                RIGHT,
                "=SUM(A1);=2+2.txt",
                RIGHT,
                "<img src=x>.txt",
                "<script>",
                "Case.txt",
                RIGHT,
                "case.txt",
                WRONG);
        try (Stream<Path> written = Files.list(folder.resolve("out/feedback"))) {
            assertThat(written.map(path -> path.getFileName().toString()))
                    .containsExactlyInAnyOrder(
                            "escape.txt", "_SUM_A1_2_2.txt", "_img_src_x_.txt", "Case.txt", "case-2.txt");
        }
        assertThat(files.written("grades.csv")).contains("'=SUM(A1); '=2+2,").doesNotContainPattern("(?m)(^|[,;])\"?=");
        assertThat(files.written("report.html")).contains("&lt;img src=x&gt;").doesNotContain("<img", "<script");
    }

    @Test
    void aLinkInAFolderIsNotFollowed() throws IOException {
        Path submissions = Files.createDirectory(folder.resolve("in"));
        Files.createSymbolicLink(
                submissions.resolve("s2.txt"), Files.writeString(submissions.resolve("s1.txt"), RIGHT));
        assertThat(verdicts(CommandRun.of("grade", files.exercise(), submissions.toString(), "--json")))
                .containsExactly("s1//valid", "s2//unreadable");
    }

    @Test
    void aClassPastTheLimitsIsRefused() throws IOException {
        Object[] many = IntStream.range(0, 5_001)
                .boxed()
                .flatMap(i -> Stream.of("s" + i + ".txt", ""))
                .toArray();
        assertThat(files.grade(zip(many)).err()).contains("5,000 students");
        assertThat(files.grade("no zip".getBytes(UTF_8)).err()).contains("class.zip", "whole zip");
        Path submissions = Files.createDirectory(folder.resolve("in"));
        try (RandomAccessFile sparse =
                new RandomAccessFile(submissions.resolve("s1.txt").toFile(), "rw")) {
            sparse.setLength((1L << 30) + 1);
        }
        CommandRun run = CommandRun.of("grade", files.exercise(), submissions.toString(), "--json");
        assertThat(run.err()).contains("1 GiB");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void theSampleClassHasItsCommonestMistakeFirst() throws IOException {
        CommandRun run = CommandRun.of(
                "grade",
                "../exercises/sample-class/calc.yaml",
                "../exercises/sample-class/submissions",
                "--json",
                "--out",
                folder.resolve("out").toString());
        JsonNode second = lines(run).get(1);
        assertThat(second.at("/suspects/0/rule").asString()).isEqualTo("Div");
        assertThat(second.at("/counterexample/got").asString())
                .isNotEqualTo(second.at("/counterexample/expected").asString());
        assertThat(lines(run).get(0).has("counterexample")).isFalse();
        assertThat(files.written("report.html"))
                .contains("<tbody id=\"faults\"><tr><td class=\"number\">2</td><td>Div</td>");
    }

    @Test
    void checkWritesGradescopesResults() throws IOException {
        Path submission = Files.createDirectory(folder.resolve("submission"));
        Files.writeString(submission.resolve("answer.txt"), WRONG);
        Path results = folder.resolve("results.json");
        CommandRun.of(
                "check", "--exercise", files.exercise(), "--gradescope", results.toString(), submission.toString());
        JsonNode written = new JsonMapper().readTree(results);
        assertThat(written.get("score").asDouble()).isStrictlyBetween(0.0, 10.0);
        assertThat(written.at("/tests/0/status").asString()).isEqualTo("failed");
        assertThat(written.at("/tests/0/output").asString()).startsWith("answer.txt:1:");
    }
}
