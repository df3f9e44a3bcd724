package dev.grader.core.internal.derivation.read.drawn;

import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A judgment or side condition at its columns. */
final class DrawnJudgment {
    /** A bar at its columns, and the cells that stand over it. */
    static final class Inference {
        final DrawnRow.Bar bar;
        final ColumnRange span;
        /** With its labels, and its conclusion once that is known. */
        ColumnRange reach;

        final List<DrawnJudgment> above = new ArrayList<>(2);

        Inference(DrawnRow.Bar bar, ColumnRange span, ColumnRange reach) {
            this.bar = bar;
            this.span = span;
            this.reach = reach;
        }
    }

    final RowItem entry;
    final ColumnRange span;
    final int row;
    /** The columns of all that it is derived from. */
    ColumnRange subtree;

    @Nullable
    Inference over;

    @Nullable
    Inference under;

    /** Whether it stands clear of the bar that it was given to. */
    boolean loose;

    @Nullable
    Step step;

    DrawnJudgment(RowItem entry, ColumnRange span, int row) {
        this.row = row;
        this.entry = entry;
        this.span = span;
        subtree = span;
    }

    InputException fault(String message) {
        return entry.text().error(message);
    }

    InputException betweenBars() {
        return fault("This could be a premise of either of two bars. Draw its own bar under the whole of it.");
    }
}
