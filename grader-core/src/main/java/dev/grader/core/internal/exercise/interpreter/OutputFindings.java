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
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    /** Returns findings that quote the first reply of each kind that is no outcome. */
    List<LocatedFinding> list(BitSet passed) {
        return list(passed, cases -> outputs.replies[cases.get(0)], "the first");
    }

    /**
     * Returns findings with counts alone, since a program can copy a secret case into whatever it writes. They quote only
     * its reply to the example, if there is one.
     */
    List<LocatedFinding> listForSecretSuite(BitSet passed, @Nullable Reply toExample) {
        return list(
                passed,
                cases -> toExample != null && toExample.kind() == outputs.replies[cases.get(0)].kind()
                        ? toExample
                        : null,
                "the example");
    }

    private List<LocatedFinding> list(BitSet passed, Function<List<Integer>, @Nullable Reply> quoted, String which) {
        findings.clear();
        List<Integer> missing = cases(Reply.Kind.MISSING);
        // If the output is only an error message, report that alone, and not the missing outcomes too.
        boolean garbage = shared.commands == null
                && !cases(Reply.Kind.UNREADABLE).isEmpty()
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
            Reply reply = quoted.apply(unreadable);
            String why = reply == null
                    ? ""
                    : " For " + which + " it is " + Messages.quote(reply.text().replace("\n", " ⏎ ")) + ". "
                            + shared.replies.parseError(reply.text());
            String message = "What was printed for " + programs(unreadable) + " is no outcome." + why;
            add(FindingCode.SYNTAX, message.strip(), outputs.lines[unreadable.get(0)]);
        }
        for (Reply.Kind kind : List.of(Reply.Kind.CRASHED, Reply.Kind.STOPPED)) {
            List<Integer> failed = cases(kind);
            if (!failed.isEmpty()) {
                Reply reply = quoted.apply(failed);
                String how =
                        kind == Reply.Kind.CRASHED ? "crashed on " : "passed its limit on time, memory or output on ";
                String message = "Your program " + how + programs(failed) + "."
                        + (reply == null ? "" : " On " + which + ": " + Messages.shorten(reply.text(), 300));
                add(kind == Reply.Kind.CRASHED ? FindingCode.CRASH : FindingCode.LIMIT, message, -1);
            }
        }
        int notRun = cases(Reply.Kind.NOT_RUN).size();
        if (notRun > 0) {
            String why = outputs.answersOnlyOne
                    ? " Your interpreter answers only one program and then ends, so it had to be started for each. It should read a program a line, to the end of its input."
                    : "";
            add(
                    FindingCode.LIMIT,
                    Messages.count(notRun, "program") + (notRun == 1 ? " was" : " were")
                            + " never run, as your time was used up." + why,
                    -1);
        }
        long wrong = IntStream.range(0, outputs.replies.length)
                .filter(i -> !passed.get(i) && outputs.replies[i].isOutcome())
                .count();
        if (wrong > 0) {
            String share = Messages.count(wrong, "outcome") + " of " + outputs.replies.length;
            add(FindingCode.WRONG_ANSWER, share + (wrong == 1 ? " is wrong." : " are wrong."), -1);
        }
        outputs.ignoredLines.forEach((line, finding) -> add(finding.kind(), finding.message(), line));
        return List.copyOf(findings);
    }

    private List<Integer> cases(Reply.Kind kind) {
        return IntStream.range(0, outputs.replies.length)
                .filter(i -> outputs.replies[i].kind() == kind)
                .boxed()
                .toList();
    }

    /** Numbers the programs for a student who has the suite, and counts them for one who does not. */
    private String programs(List<Integer> cases) {
        if (shared.commands != null) {
            return cases.size() + " of " + Messages.count(outputs.replies.length, "program");
        }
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
