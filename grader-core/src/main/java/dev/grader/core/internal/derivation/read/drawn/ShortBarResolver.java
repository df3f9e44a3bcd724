package dev.grader.core.internal.derivation.read.drawn;

import dev.grader.core.internal.derivation.read.drawn.DrawnJudgment.Inference;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a bar to each premise that stands over none, because bars are drawn short. Between two bars, it takes a habit
 * that the whole row keeps, or a plain difference in spacing, to tell which.
 */
final class ShortBarResolver {
    /** Where the bars of a whole drawing stand under their premises. */
    enum Habit {
        FLUSH_LEFT,
        CENTRED,
        ANY
    }

    private final List<DrawnJudgment> cells;
    private final List<Inference> bars;
    /** For each cell, the position of the bar that it stands over, or -1. */
    private final int[] sure;

    private ShortBarResolver(List<DrawnJudgment> cells, List<Inference> bars, int[] sure) {
        this.cells = cells;
        this.bars = bars;
        this.sure = sure;
    }

    /** The position of each cell's bar. A row that does not keep the habit is a fault. */
    static int[] settle(List<DrawnJudgment> cells, List<Inference> bars, int[] sure, Habit habit) {
        ShortBarResolver row = new ShortBarResolver(cells, bars, sure);
        int[] flush = habit == Habit.CENTRED ? null : row.flushLeft();
        int[] centred = habit == Habit.FLUSH_LEFT ? null : row.centred();
        if (flush == null && centred == null && habit != Habit.ANY) {
            throw cells.get(0).betweenBars();
        }
        if (flush != null && centred != null && !Arrays.equals(flush, centred)) {
            throw cells.get(Arrays.mismatch(flush, centred)).betweenBars();
        }
        return flush != null ? flush : centred != null ? centred : row.bySpacing();
    }

    /** If each bar starts where its first premise does. */
    private int @Nullable [] flushLeft() {
        int[] owners = new int[cells.size()];
        int bar = -1;
        for (int i = 0; i < owners.length; i++) {
            DrawnJudgment cell = cells.get(i);
            int before = bar;
            while (bar + 1 < bars.size() && bars.get(bar + 1).reach.start() < cell.span.end()) {
                bar++;
            }
            if (bar < 0 || (sure[i] >= 0 && sure[i] != bar) || (bar != before && !startsAt(bars.get(bar), cell))) {
                return null;
            }
            owners[i] = bar;
        }
        return owners;
    }

    private static boolean startsAt(Inference bar, DrawnJudgment cell) {
        return Stream.of(bar.span, bar.reach)
                .anyMatch(own -> own.start() == cell.span.start() || own.start() == cell.subtree.start());
    }

    /** If each bar is under the middle of its premises. */
    private int @Nullable [] centred() {
        int[] owners = new int[cells.size()];
        int first = 0;
        for (int bar = 0; bar < bars.size() && first < owners.length; bar++) {
            Inference inference = bars.get(bar);
            if (cells.get(first).span.start() >= inference.span.end()) {
                continue;
            }
            int last = -1;
            for (int i = first; i < owners.length && sure[i] <= bar; i++) {
                last = sure[i] == bar ? -1 : last;
                last = last < 0 && isUnderMiddle(inference, cells.get(first), cells.get(i)) ? i : last;
                if (cells.get(i).subtree.start() - inference.reach.end()
                        > inference.reach.start() - cells.get(first).subtree.start()) {
                    break;
                }
            }
            if (last < 0) {
                return null;
            }
            for (; first <= last; first++) {
                if (sure[first] >= 0 && sure[first] != bar) {
                    return null;
                }
                owners[first] = bar;
            }
        }
        return first == owners.length ? owners : null;
    }

    private static boolean isUnderMiddle(Inference bar, DrawnJudgment first, DrawnJudgment last) {
        return Stream.of(first.span.with(last.span), first.subtree.with(last.subtree))
                .anyMatch(premises -> bar.span.isCentredOn(premises) || bar.reach.isCentredOn(premises));
    }

    /** Each run of cells between two bars is cut where the label or conclusion of one ends, or at a gap that stands out. */
    private int[] bySpacing() {
        int[] owners = sure.clone();
        int next = 0;
        for (int from = 0; from < owners.length; from++) {
            if (owners[from] >= 0) {
                continue;
            }
            while (next < bars.size()
                    && bars.get(next).span.start() < cells.get(from).span.start()) {
                next++;
            }
            long limit = next < bars.size() ? bars.get(next).span.start() : Long.MAX_VALUE;
            int to = from;
            while (to < owners.length && owners[to] < 0 && cells.get(to).span.start() < limit) {
                to++;
            }
            int cut = next == 0 ? from : next == bars.size() ? to : cut(from, to, next);
            Arrays.fill(owners, from, cut, next - 1);
            Arrays.fill(owners, cut, to, next);
        }
        return owners;
    }

    private int cut(int from, int to, int next) {
        ColumnRange left = bars.get(next - 1).reach;
        ColumnRange right = bars.get(next).reach;
        int least = from;
        while (least < to
                && cells.get(least).span.overlaps(left)
                && !cells.get(least).span.overlaps(right)) {
            least++;
        }
        int most = to;
        while (most > least
                && cells.get(most - 1).span.overlaps(right)
                && !cells.get(most - 1).span.overlaps(left)) {
            most--;
        }
        int cut = least;
        long widest = 0;
        long second = 0;
        for (int at = least; at <= most; at++) {
            ColumnRange before = at > from || (at > 0 && sure[at - 1] == next - 1) ? cells.get(at - 1).subtree : left;
            ColumnRange after = at < to || (at < sure.length && sure[at] == next) ? cells.get(at).subtree : right;
            long gap = after.start() - before.end();
            second = Math.max(second, Math.min(gap, widest));
            cut = gap > widest ? at : cut;
            widest = Math.max(widest, gap);
        }
        if (least < most && widest < 2 * Math.max(second, 1)) {
            throw cells.get(least).betweenBars();
        }
        return cut;
    }
}
