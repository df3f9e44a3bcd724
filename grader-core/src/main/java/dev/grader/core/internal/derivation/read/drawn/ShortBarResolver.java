package dev.grader.core.internal.derivation.read.drawn;

import dev.grader.core.internal.derivation.read.drawn.DrawnJudgment.PlacedBar;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Assigns premises that stand over no bar because the bars are drawn too short. For a premise between two bars, it
 * needs an alignment that the whole row follows, or else a clear difference in spacing.
 */
final class ShortBarResolver {
    /** How the bars of a drawing are aligned under their premises. */
    enum Alignment {
        FLUSH_LEFT,
        CENTRED,
        ANY
    }

    private final List<DrawnJudgment> judgments;
    private final List<PlacedBar> bars;
    /** For each judgment, the index of the bar that it overlaps, or -1. */
    private final int[] knownBars;

    private ShortBarResolver(List<DrawnJudgment> judgments, List<PlacedBar> bars, int[] knownBars) {
        this.judgments = judgments;
        this.bars = bars;
        this.knownBars = knownBars;
    }

    /** Returns the index of each judgment's bar. Throws if the row is ambiguous or does not follow the alignment. */
    static int[] resolve(List<DrawnJudgment> judgments, List<PlacedBar> bars, int[] knownBars, Alignment alignment) {
        ShortBarResolver row = new ShortBarResolver(judgments, bars, knownBars);
        int[] flush = alignment == Alignment.CENTRED ? null : row.flushLeft();
        int[] centred = alignment == Alignment.FLUSH_LEFT ? null : row.centred();
        if (flush == null && centred == null && alignment != Alignment.ANY) {
            throw judgments.get(0).ambiguous();
        }
        if (flush != null && centred != null && !Arrays.equals(flush, centred)) {
            throw judgments.get(Arrays.mismatch(flush, centred)).ambiguous();
        }
        return flush != null ? flush : centred != null ? centred : row.bySpacing();
    }

    /**
     * Assigns bars on the assumption that each starts where its first premise does. Returns null if that does not fit.
     */
    private int @Nullable [] flushLeft() {
        int[] owners = new int[judgments.size()];
        int bar = -1;
        for (int i = 0; i < owners.length; i++) {
            DrawnJudgment judgment = judgments.get(i);
            int before = bar;
            while (bar + 1 < bars.size() && bars.get(bar + 1).extent.start() < judgment.span.end()) {
                bar++;
            }
            if (bar < 0
                    || (knownBars[i] >= 0 && knownBars[i] != bar)
                    || (bar != before && !startsAt(bars.get(bar), judgment))) {
                return null;
            }
            owners[i] = bar;
        }
        return owners;
    }

    private static boolean startsAt(PlacedBar bar, DrawnJudgment judgment) {
        return Stream.of(bar.span, bar.extent)
                .anyMatch(own -> own.start() == judgment.span.start() || own.start() == judgment.subtree.start());
    }

    /** Assigns bars on the assumption that each is centred under its premises. Returns null if that does not fit. */
    private int @Nullable [] centred() {
        int[] owners = new int[judgments.size()];
        int first = 0;
        for (int bar = 0; bar < bars.size() && first < owners.length; bar++) {
            PlacedBar placedBar = bars.get(bar);
            if (judgments.get(first).span.start() >= placedBar.span.end()) {
                continue;
            }
            int last = -1;
            for (int i = first; i < owners.length && knownBars[i] <= bar; i++) {
                last = knownBars[i] == bar ? -1 : last;
                last = last < 0 && isUnderMiddle(placedBar, judgments.get(first), judgments.get(i)) ? i : last;
                if (judgments.get(i).subtree.start() - placedBar.extent.end()
                        > placedBar.extent.start()
                                - judgments.get(first).subtree.start()) {
                    break;
                }
            }
            if (last < 0) {
                return null;
            }
            for (; first <= last; first++) {
                if (knownBars[first] >= 0 && knownBars[first] != bar) {
                    return null;
                }
                owners[first] = bar;
            }
        }
        return first == owners.length ? owners : null;
    }

    private static boolean isUnderMiddle(PlacedBar bar, DrawnJudgment first, DrawnJudgment last) {
        return Stream.of(first.span.union(last.span), first.subtree.union(last.subtree))
                .anyMatch(premises -> bar.span.isCentredOn(premises) || bar.extent.isCentredOn(premises));
    }

    /**
     * Splits each run of judgments between two bars where one bar's label or conclusion ends, or at a clearly widest
     * gap.
     */
    private int[] bySpacing() {
        int[] owners = knownBars.clone();
        int next = 0;
        for (int from = 0; from < owners.length; from++) {
            if (owners[from] >= 0) {
                continue;
            }
            while (next < bars.size()
                    && bars.get(next).span.start() < judgments.get(from).span.start()) {
                next++;
            }
            long limit = next < bars.size() ? bars.get(next).span.start() : Long.MAX_VALUE;
            int to = from;
            while (to < owners.length
                    && owners[to] < 0
                    && judgments.get(to).span.start() < limit) {
                to++;
            }
            int cut = next == 0 ? from : next == bars.size() ? to : cut(from, to, next);
            Arrays.fill(owners, from, cut, next - 1);
            Arrays.fill(owners, cut, to, next);
        }
        return owners;
    }

    private int cut(int from, int to, int next) {
        ColumnRange left = bars.get(next - 1).extent;
        ColumnRange right = bars.get(next).extent;
        int least = from;
        while (least < to
                && judgments.get(least).span.overlaps(left)
                && !judgments.get(least).span.overlaps(right)) {
            least++;
        }
        int most = to;
        while (most > least
                && judgments.get(most - 1).span.overlaps(right)
                && !judgments.get(most - 1).span.overlaps(left)) {
            most--;
        }
        int cut = least;
        long widest = 0;
        long second = 0;
        for (int at = least; at <= most; at++) {
            ColumnRange before =
                    at > from || (at > 0 && knownBars[at - 1] == next - 1) ? judgments.get(at - 1).subtree : left;
            ColumnRange after =
                    at < to || (at < knownBars.length && knownBars[at] == next) ? judgments.get(at).subtree : right;
            long gap = after.start() - before.end();
            second = Math.max(second, Math.min(gap, widest));
            cut = gap > widest ? at : cut;
            widest = Math.max(widest, gap);
        }
        if (least < most && widest < 2 * Math.max(second, 1)) {
            throw judgments.get(least).ambiguous();
        }
        return cut;
    }
}
