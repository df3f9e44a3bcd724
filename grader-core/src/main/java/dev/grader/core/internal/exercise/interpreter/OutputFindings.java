package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.report.Underline;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Makes the findings about a student's replies. None reveals a right outcome, or which replies are wrong. */
final class OutputFindings {
    private static final int MAX_LISTED_PROGRAMS = 8;

    private final SharedGradingState shared;
    private final StudentOutputs outputs;
    private final SourceText source;
    private final List<Integer> lineStarts = new ArrayList<>(List.of(0));
    private final List<LocatedFinding> findings = new ArrayList<>();

    OutputFindings(SharedGradingState shared, StudentOutputs outputs, SourceText source) {
        this.shared = shared;
        this.outputs = outputs;
        this.source = source;
        for (int at = 0; at < source.bytes().length; at++) {
            if (source.bytes()[at] == '\n') {
                lineStarts.add(at + 1);
            }
        }
    }

    List<LocatedFinding> list(BitSet passed) {
        List<Integer> missing = cases(Reply.Kind.MISSING);
        // If the output is only an error message, report that alone, and not the missing outcomes too.
        boolean garbage = !cases(Reply.Kind.UNREADABLE).isEmpty()
                && Arrays.stream(outputs.replies).noneMatch(Reply::isOutcome);
        if (!missing.isEmpty() && !garbage) {
            int next = IntStream.range(missing.get(0), outputs.lines.length)
                    .map(i -> outputs.lines[i])
                    .filter(line -> line >= 0)
                    .findFirst()
                    .orElse(-1);
            add(FindingCode.MISSING_OUTCOME, "There is no outcome for " + programs(missing) + ".", next);
        }
        List<Integer> unreadable = cases(Reply.Kind.UNREADABLE);
        if (!unreadable.isEmpty()) {
            String text = outputs.replies[unreadable.get(0)].text();
            String what = "What was printed for " + programs(unreadable) + " is no outcome. The first is ";
            String message = what + Messages.quote(text) + ". " + shared.replies.parseError(text);
            add(FindingCode.SYNTAX, message, outputs.lines[unreadable.get(0)]);
        }
        for (Reply.Kind kind : List.of(Reply.Kind.CRASHED, Reply.Kind.STOPPED)) {
            List<Integer> failed = cases(kind);
            if (!failed.isEmpty()) {
                String first = Messages.shorten(outputs.replies[failed.get(0)].text(), 300);
                String message = "Your program did not finish " + programs(failed) + ". On the first: " + first;
                add(kind == Reply.Kind.CRASHED ? FindingCode.CRASH : FindingCode.LIMIT, message, -1);
            }
        }
        long wrong = IntStream.range(0, outputs.replies.length)
                .filter(i -> !passed.get(i) && outputs.replies[i].isOutcome())
                .count();
        if (wrong > 0) {
            String share = Messages.count(wrong, "outcome") + " of " + outputs.replies.length;
            add(FindingCode.WRONG_ANSWER, share + (wrong == 1 ? " is wrong." : " are wrong."), -1);
        }
        outputs.ignoredLines.forEach((line, finding) -> add(finding.kind(), finding.message(), line));
        return findings;
    }

    private List<Integer> cases(Reply.Kind kind) {
        return IntStream.range(0, outputs.replies.length)
                .filter(i -> outputs.replies[i].kind() == kind)
                .boxed()
                .toList();
    }

    private static String programs(List<Integer> cases) {
        List<String> numbers = new ArrayList<>();
        cases.stream().limit(MAX_LISTED_PROGRAMS).forEach(i -> numbers.add(Integer.toString(i + 1)));
        if (cases.size() > numbers.size()) {
            numbers.add((cases.size() - numbers.size()) + " more");
        }
        return (cases.size() == 1 ? "program " : "programs ") + Messages.list(numbers, "and");
    }

    private void add(FindingCode code, String message, int line) {
        boolean placed = line >= 0 && line < lineStarts.size();
        int start = placed ? lineStarts.get(line) : 0;
        Underline mark = new Underline(start, placed ? source.lineEnd(start, 200) : 0, "");
        findings.add(LocatedFinding.of(code, message, mark).in(placed ? source : new SourceText(new byte[0])));
    }
}
