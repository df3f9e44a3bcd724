package dev.grader.core.internal.derivation.read.drawn;

import dev.grader.core.internal.derivation.read.common.ParagraphReader;
import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.read.drawn.DrawnJudgment.Inference;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out which bar each judgment of a drawing stands under and over, for one width of a tab. */
final class BarAssignment {
    static final int NONE = -1;
    private static final int SEVERAL = -2;

    /** From the top down, so that each comes after its premises. */
    final List<DrawnJudgment> cells = new ArrayList<>();

    final List<List<Inference>> barsByRow = new ArrayList<>();

    /** How many conclusions are neither at the start of their bars nor in the middle. */
    private int askew;

    /** Whether any cell sticks out from a bar of its own. */
    private boolean overhangs;

    private final ShortBarResolver.Habit habit;

    private final ParagraphReader paragraphs;
    private final int tab;

    private BarAssignment(
            List<DrawnRow> rows, ParagraphReader paragraphs, int tab, ShortBarResolver.Habit habit, Budget budget) {
        this.habit = habit;
        this.paragraphs = paragraphs;
        this.tab = tab;
        List<Inference> before = List.of();
        List<DrawnJudgment> last = List.of();
        List<DrawnJudgment> waiting = new ArrayList<>();
        for (DrawnRow row : rows) {
            List<Inference> bars = bars(row);
            List<DrawnJudgment> own = cells(row);
            conclude(before, own);
            if (!bars.isEmpty()) {
                budget.spend(waiting.size());
                waiting.removeIf(cell -> land(cell, bars));
                attach(last, bars, own);
            }
            for (DrawnJudgment cell : last) {
                if (cell.under == null) {
                    waiting.add(cell);
                }
            }
            cells.addAll(own);
            barsByRow.add(bars);
            before = bars;
            last = own;
        }
        conclude(before, List.of());
    }

    /** Where one row leaves a premise in doubt, a habit that the whole drawing keeps settles it, if just one does. */
    static BarAssignment of(List<DrawnRow> rows, ParagraphReader paragraphs, int tab, Budget budget) {
        try {
            return new BarAssignment(rows, paragraphs, tab, ShortBarResolver.Habit.ANY, budget);
        } catch (InputException doubt) {
            doubt.rethrowIfLimit();
            List<BarAssignment> kept = new ArrayList<>();
            for (ShortBarResolver.Habit habit :
                    List.of(ShortBarResolver.Habit.FLUSH_LEFT, ShortBarResolver.Habit.CENTRED)) {
                try {
                    kept.add(new BarAssignment(rows, paragraphs, tab, habit, budget));
                } catch (InputException notKept) {
                    notKept.rethrowIfLimit();
                }
            }
            if (kept.size() != 1) {
                throw doubt;
            }
            return kept.get(0);
        }
    }

    /** How badly it lines up, which at the right width of a tab is little. */
    int untidiness() {
        return 2 * askew + (overhangs ? 1 : 0);
    }

    /** Whether both give each cell the same bars. */
    boolean agreesWith(BarAssignment other, int cell) {
        DrawnJudgment one = cells.get(cell);
        DrawnJudgment two = other.cells.get(cell);
        return place(one.over) == place(two.over) && place(one.under) == place(two.under);
    }

    private static int place(@Nullable Inference inference) {
        return inference == null ? -1 : inference.bar.line().start();
    }

    private List<Inference> bars(DrawnRow row) {
        List<Inference> bars = new ArrayList<>(row.bars().size());
        Ruler lines = new Ruler(row.text());
        Ruler labels = new Ruler(row.text());
        for (DrawnRow.Bar bar : row.bars()) {
            bars.add(new Inference(bar, lines.span(bar.line()), labels.span(bar.labelled())));
        }
        return bars;
    }

    private List<DrawnJudgment> cells(DrawnRow row) {
        List<DrawnJudgment> own = new ArrayList<>(row.entries().size());
        Ruler ruler = new Ruler(row.text());
        for (RowItem entry : row.entries()) {
            own.add(new DrawnJudgment(entry, ruler.span(entry.text()), barsByRow.size()));
        }
        return own;
    }

    /** Gives each bar the one cell under it. */
    private void conclude(List<Inference> bars, List<DrawnJudgment> below) {
        for (Inference bar : bars) {
            int at = over(bar.span, below, cell -> cell.span);
            at = at == NONE ? over(bar.reach, below, cell -> cell.span) : at;
            if (at < 0) {
                throw bar.bar
                        .line()
                        .error(
                                at == NONE
                                        ? "Expected a conclusion on the line just under this bar."
                                        : "Two judgments stand under this bar, and either could be its conclusion. Shorten it.");
            }
            DrawnJudgment cell = below.get(at);
            if (cell.over != null) {
                throw cell.fault("Two bars stand over this judgment. Draw one, with no break in it.");
            }
            cell.over = bar;
            overhangs |= !bar.span.contains(cell.span);
            askew += bar.span.start() == cell.span.start() || bar.span.isCentredOn(cell.span) ? 0 : 1;
            bar.reach = bar.reach.with(cell.span);
            cell.subtree = bar.reach;
            for (DrawnJudgment premise : bar.above) {
                cell.subtree = cell.subtree.with(premise.subtree);
            }
        }
    }

    /** Gives the cells of one row to the bars of the next, but for those that stand over a cell of that row. */
    private void attach(List<DrawnJudgment> row, List<Inference> bars, List<DrawnJudgment> beside) {
        List<DrawnJudgment> premises = new ArrayList<>(row.size());
        int[] owners = new int[row.size()];
        boolean loose = false;
        for (DrawnJudgment cell : row) {
            int at = barUnder(cell, bars);
            if (at != NONE || over(cell.span, beside, other -> other.span) == NONE) {
                cell.loose = at == NONE;
                loose |= cell.loose;
                owners[premises.size()] = at;
                premises.add(cell);
            }
        }
        if (loose || (habit != ShortBarResolver.Habit.ANY && !premises.isEmpty())) {
            owners = ShortBarResolver.settle(premises, bars, Arrays.copyOf(owners, premises.size()), habit);
        }
        for (int i = 0; i < premises.size(); i++) {
            give(premises.get(i), bars.get(owners[i]));
        }
    }

    /** Premises may be stacked, one line over another; then each must be over its bar. */
    private boolean land(DrawnJudgment cell, List<Inference> bars) {
        int at = barUnder(cell, bars);
        if (at != NONE) {
            give(cell, bars.get(at));
        }
        return at != NONE;
    }

    /** Returns the index of the bar that the judgment stands over, or {@link #NONE}. Throws if it straddles two. */
    private static int barUnder(DrawnJudgment cell, List<Inference> bars) {
        int at = over(cell.span, bars, bar -> bar.span);
        if (at == SEVERAL) {
            throw cell.betweenBars();
        }
        return at;
    }

    private void give(DrawnJudgment cell, Inference bar) {
        cell.under = bar;
        bar.above.add(cell);
        overhangs |= !bar.span.contains(cell.span);
    }

    /** Which of a row's things shares far more columns with the span than any other does. */
    static <T> int over(ColumnRange span, List<T> row, Function<T, ColumnRange> spans) {
        int low = 0;
        for (int high = row.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (spans.apply(row.get(middle)).end() <= span.start()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int best = NONE;
        long most = 0;
        long second = 0;
        for (int at = low; at < row.size() && spans.apply(row.get(at)).overlaps(span); at++) {
            long shared = spans.apply(row.get(at)).overlap(span);
            second = Math.max(second, Math.min(shared, most));
            best = shared > most ? at : best;
            most = Math.max(most, shared);
        }
        return most > 0 && most < 3 * second ? SEVERAL : best;
    }

    /** Measures the parts of one line, from left to right. */
    private final class Ruler {
        private final TextSlice line;
        private int reached;
        private long column;

        Ruler(TextSlice line) {
            this.line = line;
        }

        ColumnRange span(TextSlice part) {
            int start = line.offsetOf(part);
            return new ColumnRange(columnOf(start), columnOf(start + part.length()));
        }

        private long columnOf(int offset) {
            while (reached < offset) {
                int b = line.at(reached);
                int width = b == '\t' ? (int) (tab - column % tab) : paragraphs.columns(line.origin(reached));
                int next = b == '-' || (b == ' ' && !paragraphs.hasComments())
                        ? Math.min(line.pastRun(reached), offset)
                        : reached + 1;
                column += (long) width * (next - reached);
                reached = next;
            }
            return column;
        }
    }
}
