package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Matches lines to cases by their order. Where a line is missing or surplus, the rest are shifted back into place, so
 * that one slip costs one case and not all that follow it.
 */
final class OutputAligner {
    /** A gap must be worth this many right answers, or luck with `true` and `false` would make gaps of its own. */
    private static final int GAP = 4;

    private static final int RIGHT = 2;
    /** How many gaps beyond the difference in length are looked for. */
    private static final int SLACK = 6;

    /** Past this, a file is no shifted copy of the answers, and its lines are taken in order. */
    private static final long MOST_CELLS = 4_000_000;

    private static final int IMPOSSIBLE = Integer.MIN_VALUE / 2;

    private final SharedGradingState shared;
    private final List<TestCase> items;
    private final List<Reply> replies;
    /** The best score for the cases from {@code i} on and the lines from {@code i + shift + lowest} on. */
    private int[][] best = {};

    private int lowest;

    private OutputAligner(SharedGradingState shared, List<TestCase> items, List<Reply> replies) {
        this.shared = shared;
        this.items = items;
        this.replies = replies;
    }

    static StudentOutputs of(
            SharedGradingState shared, List<TestCase> items, List<String> lines, Function<String, Reply> reader) {
        int count = lines.size();
        while (count > 0 && lines.get(count - 1).isBlank()) {
            count--;
        }
        List<Reply> replies = lines.subList(0, count).stream().map(reader).toList();
        return new OutputAligner(shared, items, replies).script();
    }

    private StudentOutputs script() {
        StudentOutputs outputs = new StudentOutputs(items.size());
        int difference = replies.size() - items.size();
        lowest = Math.min(difference, 0) - SLACK;
        int shifts = Math.abs(difference) + 2 * SLACK + 1;
        boolean inOrder = (difference == 0 && IntStream.range(0, items.size()).allMatch(i -> isRight(i, i)))
                || (long) shifts * items.size() > MOST_CELLS;
        if (!inOrder) {
            fill(shifts);
        }
        int item = 0;
        for (int line = 0; line < replies.size(); ) {
            if (item < items.size() && (inOrder || score(item, line) == paired(item, line))) {
                outputs.put(item++, replies.get(line), line++);
            } else if (item == items.size() || score(item, line) == withoutLine(item, line)) {
                outputs.surplus(replies.get(line), line++);
            } else {
                item++;
            }
        }
        return outputs;
    }

    private void fill(int shifts) {
        best = new int[items.size() + 1][shifts];
        for (int item = items.size(); item >= 0; item--) {
            for (int shift = shifts - 1; shift >= 0; shift--) {
                int line = item + shift + lowest;
                best[item][shift] = line < 0 || line > replies.size() ? IMPOSSIBLE : bestMove(item, line);
            }
        }
    }

    private int bestMove(int item, int line) {
        int withoutCase = score(item + 1, line) - RIGHT * GAP;
        boolean atEnd = item == items.size() && line == replies.size();
        return atEnd ? 0 : Math.max(paired(item, line), Math.max(withoutLine(item, line), withoutCase));
    }

    private int paired(int item, int line) {
        return item < items.size() && line < replies.size()
                ? score(item + 1, line + 1) + (isRight(item, line) ? RIGHT : 0)
                : IMPOSSIBLE;
    }

    /** A line that is no outcome is the likelier to be the surplus one. */
    private int withoutLine(int item, int line) {
        return line < replies.size()
                ? score(item, line + 1) - (replies.get(line).isOutcome() ? RIGHT * GAP : 1)
                : IMPOSSIBLE;
    }

    private int score(int item, int line) {
        int shift = line - item - lowest;
        return item < best.length && shift >= 0 && shift < best[item].length ? best[item][shift] : IMPOSSIBLE;
    }

    private boolean isRight(int item, int line) {
        return shared.accepts(items.get(item), replies.get(line));
    }
}
