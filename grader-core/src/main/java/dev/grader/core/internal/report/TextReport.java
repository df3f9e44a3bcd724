package dev.grader.core.internal.report;

import dev.grader.core.Verdict;
import dev.grader.core.internal.text.Messages;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes a report for a person: each finding with its line and its rule, and then the verdict. */
public final class TextReport {
    private static final String BOLD = "1";
    private static final String FAINT = "2";
    private static final String RED = "1;31";
    private static final String GREEN = "1;32";
    private static final String YELLOW = "1;33";

    private final StringBuilder out = new StringBuilder();
    private final String file;
    private final boolean colour;
    private final Set<List<String>> drawn = new HashSet<>();

    private TextReport(String file, boolean colour) {
        this.file = Messages.visible(file);
        this.colour = colour;
    }

    public static String of(Assessment report, String file, boolean colour) {
        TextReport text = new TextReport(file, colour);
        for (Remark remark : report.remarks()) {
            text.append(remark);
        }
        text.conclude(report);
        return text.out.toString();
    }

    private void append(Remark remark) {
        Explanation explanation = remark.explanation();
        boolean error = explanation.code().isError();
        String tint = error ? RED : YELLOW;
        paint(BOLD, file + ":" + remark.place().line() + ":" + remark.place().column() + ": ");
        paint(tint, error ? "error: " : "warning: ");
        // Only a compiler's complaint has several lines.
        out.append(String.join(
                        "\n  ",
                        explanation.message().lines().map(Messages::visible).toList()))
                .append('\n');
        SourceExcerpt excerpt = remark.excerpt();
        String number = Integer.toString(excerpt.line());
        if (!excerpt.text().isBlank()) {
            paint(FAINT, "  " + number + " | ");
            out.append(excerpt.text()).append('\n');
            paint(FAINT, "  " + " ".repeat(number.length()) + " | ");
            out.append(" ".repeat(excerpt.indent()));
            paint(
                    tint,
                    ("^".repeat(excerpt.width()) + " "
                                    + Messages.visible(explanation.mark().note()))
                            .strip());
            out.append('\n');
        }
        // A rule is drawn the first time that it is broken.
        List<String> drawing = drawn.add(explanation.drawing()) ? explanation.drawing() : List.of();
        for (int i = 0; i < drawing.size(); i++) {
            out.append(i == 0 ? "  The rule:  " : "             ")
                    .append(Messages.visible(drawing.get(i)))
                    .append('\n');
        }
        out.append('\n');
    }

    private void conclude(Assessment report) {
        if (report.truncated()) {
            out.append("There are more findings than the ")
                    .append(report.remarks().size())
                    .append(" shown.\n");
        }
        SuiteResult tally = report.tally();
        out.append(tally == null ? "" : SuiteResultWriter.text(tally));
        Verdict verdict = report.verdict();
        paint(BOLD, file + ": ");
        paint(verdict == Verdict.VALID ? GREEN : verdict == Verdict.INCOMPLETE ? YELLOW : RED, verdict.label());
        out.append(", score ").append(JsonReport.number(report.score()));
        out.append(tally == null ? "" : " (" + tally.passed() + " of " + tally.total() + " programs)");
        String conclusion = report.conclusion();
        if (conclusion != null) {
            out.append(" (").append(Messages.count(report.steps(), "step")).append(", concluding ");
            out.append(Messages.visible(Messages.shorten(conclusion, 100))).append(')');
        }
        out.append('\n');
    }

    private void paint(String style, String text) {
        out.append(colour ? "\u001b[" + style + "m" + text + "\u001b[0m" : text);
    }
}
