package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.suite.Reply;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Matches output lines to test cases by sequence alignment, so that a missing or extra line costs one case and not all
 * those after it.
 */
final class OutputAligner {
    /** A gap costs this many right answers. Otherwise chance matches of `true` and `false` would create false gaps. */
    private static final int GAP = 4;

    private static final int RIGHT = 2;
    /** The number of gaps to look for, in addition to the difference in length. */
    private static final int SLACK = 6;

    /** If the table would be larger than this, the lines are matched in order with no alignment. */
    private static final long MAX_CELLS = 4_000_000;

    private static final int IMPOSSIBLE = Integer.MIN_VALUE / 2;

    private final SharedGradingState shared;
    private final List<TestCase> testCases;
    private final List<Reply> replies;
    /**
     * {@code best[i][shift]} is the best score for the cases from i on, with the lines from i + shift + minShift on.
     */
    private int[][] best = {};

    private int minShift;

    private OutputAligner(SharedGradingState shared, List<TestCase> testCases, List<Reply> replies) {
        this.shared = shared;
        this.testCases = testCases;
        this.replies = replies;
    }

    static StudentOutputs of(
            SharedGradingState shared, List<TestCase> testCases, List<String> lines, Function<String, Reply> reader) {
        int count = lines.size();
        while (count > 0 && lines.get(count - 1).isBlank()) {
            count--;
        }
        List<Reply> replies = lines.subList(0, count).stream().map(reader).toList();
        return new OutputAligner(shared, testCases, replies).align();
    }

    private StudentOutputs align() {
        StudentOutputs outputs = new StudentOutputs(testCases.size());
        int difference = replies.size() - testCases.size();
        minShift = Math.min(difference, 0) - SLACK;
        int shifts = Math.abs(difference) + 2 * SLACK + 1;
        boolean inOrder =
                (difference == 0 && IntStream.range(0, testCases.size()).allMatch(i -> isRight(i, i)))
                        || (long) shifts * testCases.size() > MAX_CELLS;
        if (!inOrder) {
            fill(shifts);
        }
        int caseIndex = 0;
        for (int line = 0; line < replies.size(); ) {
            if (caseIndex < testCases.size() && (inOrder || score(caseIndex, line) == paired(caseIndex, line))) {
                outputs.put(caseIndex++, replies.get(line), line++);
            } else if (caseIndex == testCases.size() || score(caseIndex, line) == withoutLine(caseIndex, line)) {
                outputs.surplus(replies.get(line), line++);
            } else {
                caseIndex++;
            }
        }
        return outputs;
    }

    private void fill(int shifts) {
        best = new int[testCases.size() + 1][shifts];
        for (int caseIndex = testCases.size(); caseIndex >= 0; caseIndex--) {
            for (int shift = shifts - 1; shift >= 0; shift--) {
                int line = caseIndex + shift + minShift;
                best[caseIndex][shift] = line < 0 || line > replies.size() ? IMPOSSIBLE : bestMove(caseIndex, line);
            }
        }
    }

    private int bestMove(int caseIndex, int line) {
        int withoutCase = score(caseIndex + 1, line) - RIGHT * GAP;
        boolean atEnd = caseIndex == testCases.size() && line == replies.size();
        return atEnd ? 0 : Math.max(paired(caseIndex, line), Math.max(withoutLine(caseIndex, line), withoutCase));
    }

    private int paired(int caseIndex, int line) {
        return caseIndex < testCases.size() && line < replies.size()
                ? score(caseIndex + 1, line + 1) + (isRight(caseIndex, line) ? RIGHT : 0)
                : IMPOSSIBLE;
    }

    /** Returns the score after skipping a line. Skipping one that is not an outcome costs little. */
    private int withoutLine(int caseIndex, int line) {
        return line < replies.size()
                ? score(caseIndex, line + 1) - (replies.get(line).isOutcome() ? RIGHT * GAP : 1)
                : IMPOSSIBLE;
    }

    private int score(int caseIndex, int line) {
        int shift = line - caseIndex - minShift;
        return caseIndex < best.length && shift >= 0 && shift < best[caseIndex].length
                ? best[caseIndex][shift]
                : IMPOSSIBLE;
    }

    private boolean isRight(int caseIndex, int line) {
        return shared.accepts(testCases.get(caseIndex), replies.get(line));
    }
}
