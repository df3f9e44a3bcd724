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
 * Gets a program's replies to some cases. All go in at once. After a crash or a hang the unanswered ones go in again in
 * smaller groups, so that in the end it costs only the cases at which it happens.
 */
final class BisectingRunner {
    private static final int WAYS = 6;
    private static final int SIGNALLED = 128;
    private static final Duration LEAST_WAIT = Duration.ofMillis(150);

    private static final Comparator<Range> LARGEST_FIRST =
            Comparator.<Range>comparingInt(range -> range.from() - range.to()).thenComparingInt(Range::from);

    /** The test cases from index {@code from} up to, but not including, {@code to}. */
    private record Range(int from, int to) {}

    private final SharedGradingState shared;
    private final Function<String, Reply> replies;
    private final SandboxSession session;
    private final RunCommands commands;
    /** Lone cases that were given little time and ran out of it. They get the whole allowance once all others have run. */
    private final Deque<Integer> slow = new ArrayDeque<>();

    private Duration left;
    /** The longest that a clean run has taken, by which a hang is told sooner. */
    private Duration longestClean = Duration.ZERO;

    BisectingRunner(SharedGradingState shared, SandboxSession session, RunCommands commands) {
        this.shared = shared;
        replies = shared.replies.reader();
        this.session = session;
        this.commands = commands;
        left = commands.total();
    }

    /** Replaces the remaining time with a third of the student's total, for the search for a small failing program. */
    void resetTimeForShrinking() {
        left = commands.total().dividedBy(3);
    }

    StudentOutputs of(List<TestCase> items) {
        StudentOutputs outputs = new StudentOutputs(items.size());
        // Large groups first: if time runs out, it is on the few cases that are likeliest to fail anyway.
        PriorityQueue<Range> groups = new PriorityQueue<>(LARGEST_FIRST);
        groups.add(new Range(0, items.size()));
        while (!groups.isEmpty()) {
            Range group = groups.remove();
            if (left.isNegative() || left.isZero()) {
                Reply tooLate = Reply.without(Reply.Kind.STOPPED, "no answer in the time allowed");
                Arrays.fill(outputs.replies, group.from(), group.to(), tooLate);
            } else if (group.from() < group.to()) {
                Duration soon = longestClean.multipliedBy(3).plus(LEAST_WAIT);
                ResourceLimits limits = longestClean.isZero()
                        ? commands.allowance()
                        : commands.allowance().within(soon);
                run(items, group, limits, outputs, groups);
            }
        }
        while (!slow.isEmpty() && left.compareTo(Duration.ZERO) > 0) {
            int index = slow.remove();
            run(items, new Range(index, index + 1), commands.allowance(), outputs, groups);
        }
        slow.clear();
        return outputs;
    }

    private void run(
            List<TestCase> all, Range group, ResourceLimits limits, StudentOutputs outputs, Collection<Range> again) {
        int from = group.from();
        List<TestCase> items = all.subList(from, group.to());

        String input = items.stream().map(testCase -> testCase.line + "\n").collect(Collectors.joining());
        ProcessResult result = session.run(commands.run(), input, limits);
        left = left.minus(result.took());
        longestClean = result.isClean() && result.took().compareTo(longestClean) > 0 ? result.took() : longestClean;
        String output = result.output();
        // A line that was cut short is no answer.
        String complete = result.isClean() ? output : output.substring(0, output.lastIndexOf('\n') + 1);
        List<String> lines = complete.lines().toList();
        List<Reply> outcomes = lines.stream()
                .limit(100L * items.size())
                .map(replies)
                .filter(Reply::isOutcome)
                .toList();
        if (items.size() == 1) {
            outputs.put(from, alone(result, lines, outcomes), -1);
            if (outputs.replies[from].kind() == Reply.Kind.STOPPED && !limits.equals(commands.allowance())) {
                slow.add(from);
            }
        } else if (outcomes.size() == items.size() || (result.isClean() && lines.size() == items.size())) {
            for (int i = 0; i < items.size(); i++) {
                outputs.put(
                        from + i, outcomes.size() == items.size() ? outcomes.get(i) : replies.apply(lines.get(i)), -1);
            }
        } else if (items.size() == all.size() && outcomes.isEmpty() && neverStarts(result)) {
            Arrays.fill(outputs.replies, from, group.to(), alone(result, lines, outcomes));
        } else {
            retry(items, from, result.isClean() ? List.of() : outcomes, outputs, again);
        }
    }

    /** Whether it fails in the very same words with no input, as after a syntax error. A signal says too little. */
    private boolean neverStarts(ProcessResult failure) {
        if (failure.status() <= 0
                || failure.status() >= SIGNALLED
                || failure.errors().isBlank()) {
            return false;
        }
        ProcessResult idle = session.run(commands.run(), "", commands.allowance());
        left = left.minus(idle.took());
        return idle.status() == failure.status() && idle.errors().equals(failure.errors());
    }

    /** Keeps the answers before the failure if they are all right. Otherwise a line may have been skipped. */
    private void retry(
            List<TestCase> items, int from, List<Reply> outcomes, StudentOutputs outputs, Collection<Range> again) {
        int answered = outcomes.size() < items.size() ? outcomes.size() : 0;
        if (answered == 0) {
            int each = (items.size() + WAYS - 1) / WAYS;
            for (int start = 0; start < items.size(); start += each) {
                again.add(new Range(from + start, from + Math.min(start + each, items.size())));
            }
            return;
        }
        if (IntStream.range(0, answered).allMatch(i -> shared.accepts(items.get(i), outcomes.get(i)))) {
            IntStream.range(0, answered).forEach(i -> outputs.put(from + i, outcomes.get(i), -1));
        } else {
            again.add(new Range(from, from + answered));
        }
        again.add(new Range(from + answered, from + answered + 1));
        again.add(new Range(from + answered + 1, from + items.size()));
    }

    /** The reply of a run on one program: its one outcome, whatever else it printed and however it ended. */
    private Reply alone(ProcessResult result, List<String> lines, List<Reply> outcomes) {
        if (outcomes.size() == 1) {
            return outcomes.get(0);
        }
        if (!result.stopped().isEmpty()) {
            return Reply.without(Reply.Kind.STOPPED, result.stopped());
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
