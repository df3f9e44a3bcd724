package dev.grader.core.internal.derivation.read.common;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.term.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One item in a row of a tree: a judgment, a side condition, a tree's name, or dots.
 *
 * @param text the judgment or side condition as written
 * @param kind what it is
 * @param judgment what it says; null for a tree's name, and for dots, which stand for a tree that is left out
 * @param rule the name that stands beside a judgment, if any
 */
public record RowItem(
        TextSlice text,
        Step.Kind kind,
        @Nullable Node judgment,
        @Nullable String rule) {
    public static RowItem dots(TextSlice text) {
        return new RowItem(text, Step.Kind.HOLE, null, null);
    }

    static RowItem citation(TextSlice name) {
        return new RowItem(name, Step.Kind.RULE, null, null);
    }

    /** Whether it is the name of a tree that is written elsewhere. */
    public boolean isCitation() {
        return judgment == null && kind == Step.Kind.RULE;
    }

    /** Tests whether this item, with no rule name, only restates the conclusion of the single tree above it. */
    public boolean repeats(BarLabel label, List<Step> above) {
        return label.equals(BarLabel.NONE)
                && rule == null
                && above.size() == 1
                && above.get(0).judgment() == judgment;
    }

    /** Converts an item that has no bar over it to a step. Returns null for dots. */
    public @Nullable Step toLeaf() {
        return toStep(BarLabel.NONE, List.of(), false);
    }

    /**
     * Converts an item under a bar to a step, given the bar's label, the steps above it, and whether dots are above it.
     * Returns null if the item itself is dots.
     */
    public @Nullable Step toStep(BarLabel label, List<Step> above, boolean dots) {
        boolean hole = dots || label.hole() || kind == Step.Kind.HOLE;
        if ((hole || kind == Step.Kind.CONDITION) && !above.isEmpty()) {
            throw text.error(
                    kind == Step.Kind.CONDITION
                            ? "This is a side condition, so no premises stand over it. Expected a judgment."
                            : "A `?` or dots leave the whole of a step's derivation open, so no premises can stand"
                                    + " over it as well. Write out the missing judgment, with `?` after it.");
        }
        if (judgment == null) {
            return null;
        }
        if (kind == Step.Kind.CONDITION) {
            return Step.condition(judgment, text);
        }
        if (hole) {
            return Step.hole(judgment, text);
        }
        List<Step> all = above;
        if (!label.conditions().isEmpty()) {
            all = new ArrayList<>(above);
            all.addAll(label.conditions());
        }
        return Step.by(label.rule() == null ? rule : label.rule(), judgment, all, text);
    }
}
