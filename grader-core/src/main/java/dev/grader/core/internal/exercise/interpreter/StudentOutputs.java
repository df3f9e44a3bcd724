package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One student's replies, each with its case, and what is to be said about the way in which they came. */
final class StudentOutputs {
    /** Something about a line of the student's outputs, counted from 0; or about none, for -1. */
    record Note(FindingCode code, String message, int line) {}

    final Reply[] replies;
    /** For each reply, the line that it was read from, or -1. */
    final int[] lines;

    final List<Note> notes = new ArrayList<>();
    /** Outcomes that belong to no case. Each costs one, or listing every guess would pay. */
    int surplusOutcomes;

    StudentOutputs(int cases) {
        replies = new Reply[cases];
        lines = new int[cases];
        Arrays.fill(replies, Reply.without(Reply.Kind.MISSING, "no answer"));
        Arrays.fill(lines, -1);
    }

    void put(int item, Reply reply, int line) {
        replies[item] = reply;
        lines[item] = line;
    }

    /** A line that answers no program. One that is no outcome, such as a prompt or a heading, costs nothing. */
    void surplus(Reply reply, int line) {
        surplusOutcomes += reply.isOutcome() ? 1 : 0;
        if (!reply.text().isEmpty() && notes.size() <= Assessment.LISTED) {
            String what = Messages.quote(reply.text()) + " answers no program";
            notes.add(
                    reply.isOutcome()
                            ? new Note(
                                    FindingCode.SURPLUS_OUTCOME,
                                    what + ". The lines after it were matched without it.",
                                    line)
                            : new Note(FindingCode.UNUSED, what + " and is no outcome, so it was passed over.", line));
        }
    }
}
