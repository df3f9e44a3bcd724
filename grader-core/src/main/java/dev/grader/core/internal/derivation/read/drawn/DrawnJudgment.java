package dev.grader.core.internal.derivation.read.drawn;

import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A judgment or side condition, with the columns that it occupies. */
final class DrawnJudgment {
    /** A bar with its columns and the premises above it. */
    static final class PlacedBar {
        final DrawnRow.Bar bar;
        final ColumnRange span;
        /** The columns of the bar and its labels, and of its conclusion once that is known. */
        ColumnRange extent;

        final List<DrawnJudgment> above = new ArrayList<>(2);

        PlacedBar(DrawnRow.Bar bar, ColumnRange span, ColumnRange reach) {
            this.bar = bar;
            this.span = span;
            this.extent = reach;
        }
    }

    final RowItem item;
    final ColumnRange span;
    final int row;
    /** The columns of its whole subtree. */
    ColumnRange subtree;

    @Nullable
    PlacedBar barAbove;

    @Nullable
    PlacedBar barBelow;

    /** Whether it does not overlap the bar that it was assigned to. */
    boolean offBar;

    @Nullable
    Step step;

    DrawnJudgment(RowItem item, ColumnRange span, int row) {
        this.row = row;
        this.item = item;
        this.span = span;
        subtree = span;
    }

    InputException error(String message) {
        return item.text().error(message);
    }

    InputException ambiguous() {
        return error("This could be a premise of either of two bars. Draw its own bar under the whole of it.");
    }
}
