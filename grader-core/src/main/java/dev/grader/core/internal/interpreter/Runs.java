package dev.grader.core.internal.interpreter;

import dev.grader.core.internal.sandbox.Allowance;
import dev.grader.core.internal.sandbox.Box;
import dev.grader.core.internal.sandbox.Finish;
import dev.grader.core.internal.suite.Reply;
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
final class Runs {
    private static final int WAYS = 6;
    private static final int SIGNALLED = 128;
    private static final Duration LEAST_WAIT = Duration.ofMillis(150);

    private final Exam exam;
    private final Function<String, Reply> replies;
    private final Box box;
    private final Commands commands;
    /** Lone cases that were given little time and ran out of it. They get the whole allowance once all others have run. */
    private final Deque<Integer> slow = new ArrayDeque<>();

    private Duration left;
    /** The longest that a clean run has taken, by which a hang is told sooner. */
    private Duration longestClean = Duration.ZERO;

    Runs(Exam exam, Box box, Commands commands) {
        this.exam = exam;
        replies = exam.replies.reader();
        this.box = box;
        this.commands = commands;
        left = commands.total();
    }

    /** From now on there is just this much more time. */
    void allow(Duration time) {
        left = time;
    }

    Script of(List<Item> items) {
        Script script = new Script(items.size());
        // Large groups first: if time runs out, it is on the few cases that are likeliest to fail anyway.
        PriorityQueue<int[]> groups = new PriorityQueue<>(
                Comparator.<int[]>comparingInt(group -> group[0] - group[1]).thenComparingInt(group -> group[0]));
        groups.add(new int[] {0, items.size()});
        while (!groups.isEmpty()) {
            int[] group = groups.remove();
            if (left.isNegative() || left.isZero()) {
                Arrays.fill(
                        script.replies,
                        group[0],
                        group[1],
                        Reply.without(Reply.Kind.STOPPED, "no answer in the time allowed"));
            } else if (group[0] < group[1]) {
                Duration soon = longestClean.multipliedBy(3).plus(LEAST_WAIT);
                Allowance allowance = longestClean.isZero()
                        ? commands.allowance()
                        : commands.allowance().within(soon);
                run(items, group[0], group[1], allowance, script, groups);
            }
        }
        while (!slow.isEmpty() && left.compareTo(Duration.ZERO) > 0) {
            int index = slow.remove();
            run(items, index, index + 1, commands.allowance(), script, groups);
        }
        slow.clear();
        return script;
    }

    private void run(List<Item> all, int from, int to, Allowance allowance, Script script, Collection<int[]> again) {
        List<Item> items = all.subList(from, to);

        Finish finish = box.run(
                commands.run(), items.stream().map(item -> item.line + "\n").collect(Collectors.joining()), allowance);
        left = left.minus(finish.took());
        longestClean = finish.isClean() && finish.took().compareTo(longestClean) > 0 ? finish.took() : longestClean;
        String output = finish.output();
        // A line that was cut short is no answer.
        List<String> lines = (finish.isClean() ? output : output.substring(0, output.lastIndexOf('\n') + 1))
                .lines()
                .toList();
        List<Reply> outcomes = lines.stream()
                .limit(100L * items.size())
                .map(replies)
                .filter(Reply::isOutcome)
                .toList();
        if (items.size() == 1) {
            script.put(from, alone(finish, lines, outcomes), -1);
            if (script.replies[from].kind() == Reply.Kind.STOPPED && !allowance.equals(commands.allowance())) {
                slow.add(from);
            }
        } else if (outcomes.size() == items.size() || (finish.isClean() && lines.size() == items.size())) {
            for (int i = 0; i < items.size(); i++) {
                script.put(
                        from + i, outcomes.size() == items.size() ? outcomes.get(i) : replies.apply(lines.get(i)), -1);
            }
        } else if (items.size() == all.size() && outcomes.isEmpty() && neverStarts(finish)) {
            Arrays.fill(script.replies, from, to, alone(finish, lines, outcomes));
        } else {
            retry(items, from, finish.isClean() ? List.of() : outcomes, script, again);
        }
    }

    /** Whether it fails in the very same words with no input, as after a syntax error. A signal says too little. */
    private boolean neverStarts(Finish failure) {
        if (failure.status() <= 0
                || failure.status() >= SIGNALLED
                || failure.errors().isBlank()) {
            return false;
        }
        Finish idle = box.run(commands.run(), "", commands.allowance());
        left = left.minus(idle.took());
        return idle.status() == failure.status() && idle.errors().equals(failure.errors());
    }

    /** Keeps the answers before the failure if they are all right. Otherwise a line may have been skipped. */
    private void retry(List<Item> items, int from, List<Reply> outcomes, Script script, Collection<int[]> again) {
        int answered = outcomes.size() < items.size() ? outcomes.size() : 0;
        if (answered == 0) {
            int each = (items.size() + WAYS - 1) / WAYS;
            for (int start = 0; start < items.size(); start += each) {
                again.add(new int[] {from + start, from + Math.min(start + each, items.size())});
            }
            return;
        }
        if (IntStream.range(0, answered).allMatch(i -> exam.accepts(items.get(i), outcomes.get(i)))) {
            IntStream.range(0, answered).forEach(i -> script.put(from + i, outcomes.get(i), -1));
        } else {
            again.add(new int[] {from, from + answered});
        }
        again.add(new int[] {from + answered, from + answered + 1});
        again.add(new int[] {from + answered + 1, from + items.size()});
    }

    /** The reply of a run on one program: its one outcome, whatever else it printed and however it ended. */
    private Reply alone(Finish finish, List<String> lines, List<Reply> outcomes) {
        if (outcomes.size() == 1) {
            return outcomes.get(0);
        }
        if (!finish.stopped().isEmpty()) {
            return Reply.without(Reply.Kind.STOPPED, finish.stopped());
        }
        if (finish.status() != 0) {
            String last = finish.errors()
                    .lines()
                    .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
                    .reduce("", (a, b) -> b);
            return Reply.without(
                    Reply.Kind.CRASHED, "crashed with status " + finish.status() + (last.isEmpty() ? "" : ": " + last));
        }
        List<String> printed =
                lines.stream().filter(line -> !line.isBlank()).limit(20).toList();
        return printed.isEmpty()
                ? Reply.without(Reply.Kind.MISSING, "no answer")
                : Reply.without(Reply.Kind.UNREADABLE, String.join(" ⏎ ", printed));
    }
}
