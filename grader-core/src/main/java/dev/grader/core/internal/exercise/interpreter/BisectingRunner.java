package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.sandbox.ProcessResult;
import dev.grader.core.internal.exercise.interpreter.sandbox.ResourceLimits;
import dev.grader.core.internal.exercise.interpreter.sandbox.SandboxSession;
import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs a student's program on test cases, all in one process at first. After a crash or a hang, the unanswered cases
 * are rerun in smaller groups, so that only the cases that cause it are lost.
 */
final class BisectingRunner {
    private static final int SPLIT_FACTOR = 6;
    private static final int SIGNAL_STATUS = 128;
    private static final Duration MIN_TIMEOUT = Duration.ofMillis(150);

    private static final Comparator<Range> LARGEST_FIRST =
            Comparator.<Range>comparingInt(range -> range.from() - range.to()).thenComparingInt(Range::from);

    /** The test cases from index {@code from} up to, but not including, {@code to}. */
    private record Range(int from, int to) {}

    private final SharedGradingState shared;
    private final Function<String, Reply> replies;
    private final SandboxSession session;
    private final RunCommands commands;
    /** Single cases that timed out under a shortened limit. They are retried with the full limit after all others. */
    private final Deque<Integer> slow = new ArrayDeque<>();

    private Duration timeLeft;
    /** The longest successful run so far. Later runs get a timeout based on it, so that hangs are detected sooner. */
    private Duration longestClean = Duration.ZERO;

    BisectingRunner(SharedGradingState shared, SandboxSession session, RunCommands commands) {
        this.shared = shared;
        replies = shared.replies.reader();
        this.session = session;
        this.commands = commands;
        timeLeft = commands.totalTime();
    }

    /** Replaces the remaining time with a third of the student's total, for the search for a small failing program. */
    void resetTimeForShrinking() {
        timeLeft = commands.totalTime().dividedBy(3);
    }

    StudentOutputs runAll(List<TestCase> testCases) {
        StudentOutputs outputs = new StudentOutputs(testCases.size());
        // Large groups go first, so that if time runs out, it does so on the few cases that are likeliest to fail
        // anyway.
        PriorityQueue<Range> groups = new PriorityQueue<>(LARGEST_FIRST);
        groups.add(new Range(0, testCases.size()));
        while (!groups.isEmpty()) {
            Range group = groups.remove();
            if (timeLeft.isNegative() || timeLeft.isZero()) {
                Reply tooLate = Reply.without(Reply.Kind.STOPPED, "no answer in the time allowed");
                Arrays.fill(outputs.replies, group.from(), group.to(), tooLate);
            } else if (group.from() < group.to()) {
                Duration soon = longestClean.multipliedBy(3).plus(MIN_TIMEOUT);
                ResourceLimits limits = longestClean.isZero()
                        ? commands.limits()
                        : commands.limits().withTimeAtMost(soon);
                run(testCases, group, limits, outputs, groups);
            }
        }
        while (!slow.isEmpty() && timeLeft.compareTo(Duration.ZERO) > 0) {
            int index = slow.remove();
            run(testCases, new Range(index, index + 1), commands.limits(), outputs, groups);
        }
        slow.clear();
        return outputs;
    }

    private void run(
            List<TestCase> all, Range group, ResourceLimits limits, StudentOutputs outputs, Collection<Range> again) {
        int from = group.from();
        List<TestCase> testCases = all.subList(from, group.to());

        String input = testCases.stream().map(testCase -> testCase.line + "\n").collect(Collectors.joining());
        ProcessResult result = session.run(commands.run(), input, limits);
        timeLeft = timeLeft.minus(result.duration());
        longestClean =
                result.succeeded() && result.duration().compareTo(longestClean) > 0 ? result.duration() : longestClean;
        String output = result.output();
        // After a crash, ignore an unterminated last line.
        String complete = result.succeeded() ? output : output.substring(0, output.lastIndexOf('\n') + 1);
        List<String> lines = complete.lines().toList();
        List<Reply> outcomes = lines.stream()
                .limit(100L * testCases.size())
                .map(replies)
                .filter(Reply::isOutcome)
                .toList();
        if (testCases.size() == 1) {
            outputs.put(from, singleReply(result, lines, outcomes), -1);
            if (outputs.replies[from].kind() == Reply.Kind.STOPPED && !limits.equals(commands.limits())) {
                slow.add(from);
            }
        } else if (outcomes.size() == testCases.size() || (result.succeeded() && lines.size() == testCases.size())) {
            for (int i = 0; i < testCases.size(); i++) {
                Reply reply = outcomes.size() == testCases.size() ? outcomes.get(i) : replies.apply(lines.get(i));
                outputs.put(from + i, reply, -1);
            }
        } else if (testCases.size() == all.size() && outcomes.isEmpty() && failsOnStartup(result)) {
            Arrays.fill(outputs.replies, from, group.to(), singleReply(result, lines, outcomes));
        } else {
            retry(testCases, from, result.succeeded() ? List.of() : outcomes, outputs, again);
        }
    }

    /**
     * Returns true if the program fails identically on empty input, as after a syntax error. A signal does not count.
     */
    private boolean failsOnStartup(ProcessResult failure) {
        if (failure.status() <= 0
                || failure.status() >= SIGNAL_STATUS
                || failure.errors().isBlank()) {
            return false;
        }
        ProcessResult idle = session.run(commands.run(), "", commands.limits());
        timeLeft = timeLeft.minus(idle.duration());
        return idle.status() == failure.status() && idle.errors().equals(failure.errors());
    }

    /**
     * Splits a failed group. Answers before the failure are kept only if all are right, since a line may be missing.
     */
    private void retry(
            List<TestCase> testCases, int from, List<Reply> outcomes, StudentOutputs outputs, Collection<Range> again) {
        int answered = outcomes.size() < testCases.size() ? outcomes.size() : 0;
        if (answered == 0) {
            int each = (testCases.size() + SPLIT_FACTOR - 1) / SPLIT_FACTOR;
            for (int start = 0; start < testCases.size(); start += each) {
                again.add(new Range(from + start, from + Math.min(start + each, testCases.size())));
            }
            return;
        }
        if (IntStream.range(0, answered).allMatch(i -> shared.accepts(testCases.get(i), outcomes.get(i)))) {
            IntStream.range(0, answered).forEach(i -> outputs.put(from + i, outcomes.get(i), -1));
        } else {
            again.add(new Range(from, from + answered));
        }
        again.add(new Range(from + answered, from + answered + 1));
        again.add(new Range(from + answered + 1, from + testCases.size()));
    }

    /** Interprets a run on a single case. If it printed exactly one outcome, that counts, however the run ended. */
    private Reply singleReply(ProcessResult result, List<String> lines, List<Reply> outcomes) {
        if (outcomes.size() == 1) {
            return outcomes.get(0);
        }
        if (!result.exceededLimit().isEmpty()) {
            return Reply.without(Reply.Kind.STOPPED, result.exceededLimit());
        }
        if (result.status() != 0) {
            String last = result.errors()
                    .lines()
                    .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
                    .reduce("", (a, b) -> b);
            return Reply.without(
                    Reply.Kind.CRASHED, "crashed with status " + result.status() + (last.isEmpty() ? "" : ": " + last));
        }
        List<String> printed =
                lines.stream().filter(line -> !line.isBlank()).limit(20).toList();
        return printed.isEmpty()
                ? Reply.without(Reply.Kind.MISSING, "no answer")
                : Reply.without(Reply.Kind.UNREADABLE, String.join(" ⏎ ", printed));
    }
}
