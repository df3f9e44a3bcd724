package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.report.LocatedFinding;
import dev.grader.core.internal.report.Underline;
import dev.grader.core.internal.text.Messages;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** One student's reply to each test case, and the lines of their output that answer no case. */
final class StudentOutputs {

    final Reply[] replies;
    /** For each reply, the line that it was read from, or -1. */
    final int[] lines;

    /** A finding for each line that answers no test case, by its zero-based line number. */
    final Map<Integer, LocatedFinding> ignoredLines = new LinkedHashMap<>();

    /** The number of outcomes that answer no case. Each costs one case, so that printing every guess does not pay. */
    int surplusOutcomes;
    /** True if a program that should read a program a line answers only the first. */
    boolean answersOnlyOne;

    StudentOutputs(int cases) {
        replies = new Reply[cases];
        lines = new int[cases];
        Arrays.fill(replies, Reply.without(Reply.Kind.MISSING, "no answer"));
        Arrays.fill(lines, -1);
    }

    void put(int caseIndex, Reply reply, int line) {
        replies[caseIndex] = reply;
        lines[caseIndex] = line;
    }

    /**
     * Records a line that answers no case. If it is not an outcome, such as a prompt or a heading, it costs nothing.
     */
    void surplus(Reply reply, int line) {
        surplusOutcomes += reply.isOutcome() ? 1 : 0;
        String what = Messages.quote(reply.text()) + " answers no program";
        if (reply.isOutcome() && !reply.text().isEmpty()) {
            ignore(line, FindingCode.SURPLUS_OUTCOME, what + ". The lines after it were matched without it.");
        } else if (!reply.text().isEmpty()) {
            ignore(line, FindingCode.UNUSED, what + " and is no outcome, so it was passed over.");
        }
    }

    void ignore(int line, FindingCode code, String message) {
        if (ignoredLines.size() <= GradingResult.MAX_FINDINGS) {
            ignoredLines.put(line, LocatedFinding.of(code, message, Underline.at(0)));
        }
    }
}
