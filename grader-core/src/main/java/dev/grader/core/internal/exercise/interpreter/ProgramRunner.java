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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a student's program on test cases. Under the protocol {@code lines} they all go to one process at first, and after
 * a crash or a hang the unanswered ones are rerun in smaller groups, so that only the cases that cause it are lost.
 */
final class ProgramRunner {
    private static final int SPLIT_FACTOR = 6;
    private static final int SIGNAL_STATUS = 128;
    private static final Duration MIN_TIMEOUT = Duration.ofMillis(150);
    private static final Comparator<Range> LARGEST_FIRST =
            Comparator.<Range>comparingInt(range -> range.from() - range.to()).thenComparingInt(Range::from);

    /** The test cases from index {@code from} up to, but not including, {@code to}. */
    private record Range(int from, int to) {}

    private final SharedGradingState shared;
    private final ProcessReplies replies;
    private final SandboxSession session;
    private final RunCommands commands;
    /** Single cases that timed out under a shortened limit. They are retried with the full limit after all others. */
    private final Deque<Integer> slow = new ArrayDeque<>();

    private Duration timeLeft;
    private boolean chargesFinishedRuns;
    private boolean searching;
    /** The longest successful run so far. Later runs get a timeout based on it, so that hangs are detected sooner. */
    private Duration longestClean = Duration.ZERO;
    /** True once the program has answered the first of several programs, and then ended as if all was well. */
    private boolean answersOnlyOne;

    ProgramRunner(SharedGradingState shared, SandboxSession session, RunCommands commands) {
        this.shared = shared;
        replies = new ProcessReplies(shared, commands);
        this.session = session;
        this.commands = commands;
        timeLeft = commands.totalTime();
        chargesFinishedRuns = commands.chargesFinishedRuns();
    }

    /**
     * Returns the failed run if the program cannot start, as after a syntax error: it dies with the same message on each
     * of these programs and on no input at all. Otherwise returns null, mostly after one run.
     */
    @Nullable
    ProcessResult failureToStart(List<String> samples) {
        ProcessResult first = null;
        for (String input : Stream.concat(samples.stream(), Stream.of("")).toList()) {
            ProcessResult result = commands.protocol().run(session, commands.run(), input, commands.limits());
            commands.tools().requireNotToBlame(result.errors(), session, commands.limits());
            first = first == null ? result : first;
            if (result.status() <= 0
                    || result.status() >= SIGNAL_STATUS
                    || result.status() != first.status()
                    || result.errors().isBlank()
                    || !result.errors().equals(first.errors())
                    || replies.single(result).kind() == Reply.Kind.RESULT) {
                return null;
            }
        }
        // A right interpreter may well die on no input, so that alone shows nothing.
        return samples.isEmpty() ? null : first;
    }

    /** Replaces the remaining time with a third of the student's total, for the search for a small failing program. */
    void startSearch() {
        timeLeft = commands.totalTime().dividedBy(3);
        chargesFinishedRuns = true;
        searching = true;
    }

    /** Returns true if it is cheaper to run cases one by one, and stop at the first that fails. */
    boolean runsSingly() {
        return commands.protocol() != Protocol.LINES || answersOnlyOne;
    }

    /**
     * Runs one case in a new sandbox, with the full limits. Nothing that the program has seen before can be in this
     * reply.
     */
    Reply runInNewSandbox(TestCase testCase) {
        session.reset();
        return replies.single(commands.protocol().run(session, commands.run(), testCase.line, commands.limits()));
    }

    StudentOutputs runAll(List<TestCase> testCases) {
        StudentOutputs outputs = new StudentOutputs(testCases.size());
        Arrays.fill(outputs.replies, Reply.without(Reply.Kind.NOT_RUN, "never run, as the time was used up"));
        // Large groups go first, so that if time runs out, it does so on the few cases that are likeliest to fail
        // anyway.
        PriorityQueue<Range> groups = new PriorityQueue<>(LARGEST_FIRST);
        split(new Range(0, testCases.size()), runsSingly() ? 1 : testCases.size(), groups);
        while (!groups.isEmpty() && hasTime()) {
            Duration soon = longestClean.multipliedBy(3).plus(MIN_TIMEOUT);
            ResourceLimits limits = longestClean.isZero()
                    ? commands.limits()
                    : commands.limits().withTimeAtMost(soon);
            run(testCases, groups.remove(), limits, outputs, groups);
        }
        while (!slow.isEmpty() && hasTime() && !searching) {
            int index = slow.remove();
            run(testCases, new Range(index, index + 1), commands.limits(), outputs, groups);
        }
        slow.clear();
        outputs.answersOnlyOne = answersOnlyOne;
        return outputs;
    }

    private boolean hasTime() {
        return timeLeft.compareTo(Duration.ZERO) > 0;
    }

    private void run(
            List<TestCase> all, Range group, ResourceLimits limits, StudentOutputs outputs, Collection<Range> again) {
        int from = group.from();
        List<TestCase> testCases = all.subList(from, group.to());
        String input = testCases.stream().map(testCase -> testCase.line).collect(Collectors.joining("\n"));
        ProcessResult result = commands.protocol().run(session, commands.run(), input, limits);
        boolean charged = chargesFinishedRuns || !result.exceededLimit().isEmpty();
        timeLeft = charged ? timeLeft.minus(result.duration()) : timeLeft;
        longestClean =
                result.succeeded() && result.duration().compareTo(longestClean) > 0 ? result.duration() : longestClean;
        if (testCases.size() == 1) {
            outputs.put(from, replies.single(result), -1);
            if (outputs.replies[from].kind() == Reply.Kind.STOPPED && !limits.equals(commands.limits())) {
                slow.add(from);
            }
            return;
        }
        List<Reply> lines = replies.byLine(result, testCases.size());
        List<Reply> outcomes = lines.stream().filter(Reply::isOutcome).toList();
        if (outcomes.size() == testCases.size() || (result.succeeded() && lines.size() == testCases.size())) {
            for (int i = 0; i < testCases.size(); i++) {
                outputs.put(from + i, (outcomes.size() == testCases.size() ? outcomes : lines).get(i), -1);
            }
        } else if (result.succeeded()
                && lines.size() == 1
                && testCases.size() > SPLIT_FACTOR
                && answersOne(all, group)) {
            answersOnlyOne = true;
            split(group, 1, again);
        } else {
            retry(testCases, from, result.succeeded() ? List.of() : outcomes, outputs, again);
        }
    }

    /** Tells a program that reads one line from one that gives up at its second case, by trying the last few. */
    private boolean answersOne(List<TestCase> all, Range group) {
        String input = all.subList(group.to() - SPLIT_FACTOR, group.to()).stream()
                .map(testCase -> testCase.line)
                .collect(Collectors.joining("\n"));
        ProcessResult result = commands.protocol().run(session, commands.run(), input, commands.limits());
        timeLeft = timeLeft.minus(result.duration());
        return result.succeeded() && replies.byLine(result, SPLIT_FACTOR).size() == 1;
    }

    /**
     * Splits a failed group. Answers before the failure are kept only if all are right, since a line may be missing.
     */
    private void retry(
            List<TestCase> testCases, int from, List<Reply> outcomes, StudentOutputs outputs, Collection<Range> again) {
        int answered = outcomes.size() < testCases.size() ? outcomes.size() : 0;
        int to = from + testCases.size();
        if (answered == 0) {
            split(new Range(from, to), (testCases.size() + SPLIT_FACTOR - 1) / SPLIT_FACTOR, again);
            return;
        }
        if (IntStream.range(0, answered).allMatch(i -> shared.accepts(testCases.get(i), outcomes.get(i)))) {
            IntStream.range(0, answered).forEach(i -> outputs.put(from + i, outcomes.get(i), -1));
        } else {
            again.add(new Range(from, from + answered));
        }
        again.add(new Range(from + answered, from + answered + 1));
        split(new Range(from + answered + 1, to), testCases.size(), again);
    }

    private static void split(Range range, int each, Collection<Range> groups) {
        for (int start = range.from(); start < range.to(); start += each) {
            groups.add(new Range(start, Math.min(start + each, range.to())));
        }
    }
}
