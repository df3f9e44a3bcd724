package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.sandbox.ErrorLog;
import dev.grader.core.internal.exercise.interpreter.sandbox.ProcessResult;
import dev.grader.core.internal.exercise.interpreter.suite.OutcomeNotation;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads what one student's processes printed, and how they ended, as replies. */
final class ProcessReplies {
    /** How many lines a process may print for each program before the rest is passed over. */
    private static final long LINES_PER_CASE = 100;

    private static final int MAX_TRACE_LINES = 10_000;
    private static final int QUOTED_LINES = 20;

    private final SharedGradingState shared;
    private final RunCommands commands;
    private final OutcomeNotation notation;
    private final Function<String, Reply> reader;

    ProcessReplies(SharedGradingState shared, RunCommands commands) {
        this.shared = shared;
        this.commands = commands;
        notation = shared.oracle.outcomes();
        reader = shared.replies.reader();
    }

    /** Returns a reply for each line that a process printed for this many programs. */
    List<Reply> byLine(ProcessResult result, int programs) {
        String output = result.output();
        // After a crash, ignore an unterminated last line.
        String complete = result.succeeded() ? output : output.substring(0, output.lastIndexOf('\n') + 1);
        return complete.lines().limit(LINES_PER_CASE * programs).map(reader).toList();
    }

    /** Interprets a run on a single program. If it printed exactly one outcome, that counts, however the run ended. */
    Reply single(ProcessResult result) {
        List<String> lines = result.output()
                .lines()
                .filter(line -> !line.isBlank())
                .limit(MAX_TRACE_LINES)
                .toList();
        Reply printed = printed(result, lines);
        boolean saysStuck = result.exceededLimit().isEmpty()
                && (commands.stuckStatuses().contains(result.status())
                        || result.errors().lines().anyMatch(shared.replies::isStuckWord));
        // No output, or part of a trace, is an outcome only if the program went on to its end.
        boolean complete = result.succeeded() && !saysStuck;
        if (printed.kind() == Reply.Kind.STUCK || (printed.isOutcome() && (complete || !notation.spansLines()))) {
            return printed;
        }
        if (saysStuck) {
            String how = result.errors()
                    .lines()
                    .filter(shared.replies::isStuckWord)
                    .findFirst()
                    .orElse("exit status " + result.status());
            return new Reply(
                    Reply.Kind.STUCK,
                    notation.isTrace() ? (printed.text() + "\n" + how).strip() : how,
                    notation.isTrace() ? printed.results() : List.of());
        }
        if (!result.exceededLimit().isEmpty()) {
            return Reply.without(Reply.Kind.STOPPED, result.exceededLimit());
        }
        if (result.status() != 0) {
            String why = ErrorLog.summary(result.errors());
            return Reply.without(
                    Reply.Kind.CRASHED, "crashed with status " + result.status() + (why.isEmpty() ? "" : ": " + why));
        }
        return lines.isEmpty()
                ? Reply.without(Reply.Kind.MISSING, "no answer")
                : Reply.without(
                        Reply.Kind.UNREADABLE,
                        lines.stream().limit(QUOTED_LINES).collect(Collectors.joining("\n")));
    }

    /** Reads the outcome. Unless the text must be exact, a prompt or an echo on another line does no harm. */
    private Reply printed(ProcessResult result, List<String> lines) {
        if (notation.spansLines() || (notation.exact() && commands.protocol() != Protocol.LINES)) {
            return reader.apply(String.join("\n", lines));
        }
        List<Reply> outcomes =
                byLine(result, 1).stream().filter(Reply::isOutcome).toList();
        if (outcomes.size() == 1) {
            return outcomes.get(0);
        }
        // A long outcome may be set out over several lines.
        return outcomes.isEmpty() && result.succeeded() && lines.size() > 1 && lines.size() <= LINES_PER_CASE
                ? reader.apply(String.join(" ", lines))
                : Reply.without(Reply.Kind.UNREADABLE, "");
    }
}
