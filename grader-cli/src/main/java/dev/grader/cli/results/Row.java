package dev.grader.cli.results;

import dev.grader.core.Finding;
import dev.grader.core.Graded;
import dev.grader.core.HandIn;
import dev.grader.core.Report;
import dev.grader.core.Verdict;
import dev.grader.core.internal.files.csv.PointsRounding;
import dev.grader.core.internal.report.JsonReport;
import dev.grader.core.internal.text.Messages;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One student's result, without the submission or its report, so that a large class fits in memory.
 *
 * @param student their id
 * @param name their name, or empty
 * @param late whether the LMS marked it as late
 * @param verdict the verdict; null if the grader itself failed on this student, who then has no score
 * @param score from 0 to 1
 * @param file the file that was graded, or empty
 * @param mistakes what is wrong, the first first
 * @param notes what staff should know about their files
 */
public record Row(
        String student,
        String name,
        boolean late,
        @Nullable Verdict verdict,
        double score,
        String file,
        List<Mistake> mistakes,
        List<String> notes) {

    private static final int KEPT = 20;

    /**
     * A fault that students may have in common.
     *
     * @param rule the rule that it is in, or empty
     * @param kind the same for all who made it
     * @param message what this student was told
     */
    public record Mistake(String rule, String kind, String message) {}

    public static Row of(HandIn handIn, Graded graded) {
        Report full = graded.report().inFull();
        Stream<Mistake> mistakes = Stream.concat(
                full.suspects().stream()
                        .map(suspect ->
                                new Mistake(suspect.rule().orElse(""), suspect.explanation(), suspect.explanation())),
                full.findings().stream()
                        .filter(Finding::isError)
                        .filter(finding ->
                                full.suspects().isEmpty() || !finding.code().equals("wrong-answer"))
                        .map(finding -> new Mistake(
                                finding.rule().orElse(""), finding.code(), Messages.shorten(finding.message(), 300))));
        return new Row(
                handIn.student(),
                handIn.name(),
                handIn.late(),
                full.verdict(),
                full.score(),
                graded.file(),
                mistakes.limit(KEPT).toList(),
                graded.notes());
    }

    public static Row failed(HandIn handIn, String why) {
        return new Row(handIn.student(), handIn.name(), handIn.late(), null, 0, "", List.of(), List.of(why));
    }

    public String status() {
        return verdict == null ? "not-graded" : verdict.label();
    }

    /** To two decimals, and the full amount only for a right answer; empty if there is no score. */
    public String points(BigDecimal most) {
        return verdict == null
                ? ""
                : PointsRounding.of(BigDecimal.valueOf(score), most, 2).toPlainString();
    }

    public String firstMistake() {
        return mistakes.isEmpty() ? "" : mistakes.get(0).message();
    }

    /** The report's object for staff, with who it is about in front. One who was not graded has no report. */
    public String json(BigDecimal most, @Nullable Report graded) {
        String report = graded == null
                ? "{\"verdict\": \"not-graded\", \"score\": null}"
                : graded.inFull().toJson();
        return "{\"student\": " + Messages.json(student) + ", \"name\": " + Messages.json(name) + ", \"late\": " + late
                + ", \"points\": " + (verdict == null ? "null" : points(most)) + ", \"file\": " + Messages.json(file)
                + ", \"notes\": " + notes.stream().map(Messages::json).toList() + ", " + report.substring(1);
    }

    List<String> cells(BigDecimal most) {
        return List.of(
                student,
                name,
                verdict == null ? "" : JsonReport.number(score),
                points(most),
                status(),
                late ? "late" : "",
                file,
                firstMistake(),
                String.join(" ", notes));
    }
}
