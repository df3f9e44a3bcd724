package dev.grader.core.internal.report;

import dev.grader.core.internal.text.Messages;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Writes a report as one line of JSON. It is written by hand, since loading Jackson would double a check's time. */
public final class JsonReport {
    private JsonReport() {}

    public static String of(Assessment report, @Nullable String file) {
        StringBuilder out = new StringBuilder("{");
        if (file != null) {
            out.append("\"file\": ").append(Messages.json(file)).append(", ");
        }
        out.append("\"verdict\": ").append(Messages.json(report.verdict().label()));
        out.append(", \"score\": ").append(number(report.score()));
        out.append(", \"conclusion\": ").append(string(report.conclusion()));
        out.append(", \"steps\": ").append(report.steps()).append(", \"findings\": [");
        for (int i = 0; i < report.remarks().size(); i++) {
            append(out.append(i == 0 ? "" : ", "), report.remarks().get(i));
        }
        out.append(report.truncated() ? "], \"truncated\": true" : "]");
        return out.append(report.tally() == null ? "" : SuiteResultWriter.json(report.tally()))
                .append('}')
                .toString();
    }

    /** A score with no exponent and no zeros at its end. */
    public static String number(double score) {
        return score == Math.rint(score)
                ? Long.toString((long) score)
                : BigDecimal.valueOf(score).stripTrailingZeros().toPlainString();
    }

    private static void append(StringBuilder out, Remark remark) {
        Explanation explanation = remark.explanation();
        out.append("{\"severity\": ").append(explanation.code().isError() ? "\"error\"" : "\"warning\"");
        boolean told = explanation.code() != FindingCode.WITHHELD;
        out.append(told ? ", \"code\": " + Messages.json(explanation.code().label()) : "");
        out.append(", \"path\": ").append(remark.path());
        out.append(", \"line\": ").append(remark.place().line());
        out.append(", \"column\": ").append(remark.place().column());
        out.append(told ? ", \"rule\": " + string(explanation.rule()) : "");
        out.append(", \"message\": ")
                .append(Messages.json(explanation.message()))
                .append('}');
    }

    static String string(@Nullable String text) {
        return text == null ? "null" : Messages.json(text);
    }
}
