package dev.grader.core.internal.report;

import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a tally, as the keys that it adds to a JSON report and as text for a person. */
final class SuiteResultWriter {
    private SuiteResultWriter() {}

    static String json(SuiteResult tally) {
        StringBuilder out = new StringBuilder(", \"passed\": " + tally.passed() + ", \"total\": " + tally.total());
        SuiteResult.Example example = tally.example();
        if (example != null) {
            out.append(", \"counterexample\": {\"input\": ").append(Messages.json(example.input()));
            out.append(", \"expected\": ").append(Messages.json(example.expected()));
            out.append(", \"got\": ").append(JsonReport.string(example.got()));
            out.append(example.predicted() ? ", \"predicted\": true" : "");
            out.append(", \"derivation\": ")
                    .append(Messages.json(example.derivation()))
                    .append('}');
        }
        List<String> suspects = new ArrayList<>();
        for (SuiteResult.Suspect suspect : tally.suspects()) {
            suspects.add("{\"rule\": " + JsonReport.string(suspect.rule()) + ", \"explanation\": "
                    + Messages.json(suspect.explanation()) + "}");
        }
        return out.append(suspects.isEmpty() ? "" : ", \"suspects\": " + suspects)
                .toString();
    }

    static String text(SuiteResult tally) {
        List<String> lines = new ArrayList<>();
        for (SuiteResult.Suspect suspect : tally.suspects()) {
            lines.add((lines.isEmpty() ? "Suspect" : "Also") + (suspect.rule() == null ? "" : " " + suspect.rule())
                    + ": " + suspect.explanation());
        }
        SuiteResult.Example example = tally.example();
        if (example != null) {
            lines.addAll(lines.isEmpty() ? List.of() : List.of(""));
            lines.add("Try this program:  " + example.input());
            lines.add("  its outcome is:  " + example.expected());
            if (example.got() != null) {
                lines.add((example.predicted() ? "  yours may give:  " : "  but yours gave:  ") + example.got());
            }
            lines.add("");
            example.derivation().lines().forEach(line -> lines.add("  " + line));
        }
        return lines.stream()
                .map(line -> Messages.visible(line) + "\n")
                .collect(Collectors.joining("", "", lines.isEmpty() ? "" : "\n"));
    }
}
