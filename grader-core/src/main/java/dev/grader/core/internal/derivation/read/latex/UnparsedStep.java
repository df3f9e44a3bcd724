package dev.grader.core.internal.derivation.read.latex;

import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step as its command states it, before its text is parsed. */
final class UnparsedStep {
    /** Offsets in the flat text. */
    record Range(int from, int to) {}

    /** How the command joins what is over it to what is under it. */
    enum Joint {
        /** A fraction, which need not be a tree at all. */
        FRACTION,
        BAR,
        /** No bar: the one is just set over the other. */
        NONE,
        DOTS
    }

    int start;
    int end;
    Joint joint = Joint.BAR;

    /** Null for a hypothesis, which is only a list of premises. */
    @Nullable
    Range conclusion;

    /** Premises that are still to be parted. */
    @Nullable
    Range premises;

    /** The labels that are arguments of the command, and those that stand beside it. */
    final List<Range> labels = new ArrayList<>(0);

    final List<TextSlice> beside = new ArrayList<>(0);

    final List<UnparsedStep> above = new ArrayList<>(2);

    /** Whether it ends a tree that is built on a stack, beside which a word is a label only if it names a rule. */
    boolean stacked;

    /** For a premise with no command of its own. */
    @Nullable
    RowItem bare;

    @Nullable
    InputException exception;

    boolean opened;

    /** Whether another tree cites it by name. */
    boolean cited;

    /** What it puts over the bar below it, once that is known. Dots are a null. */
    @Nullable
    List<@Nullable Step> steps;

    UnparsedStep(int start) {
        this.start = start;
        end = start + 1;
    }

    static UnparsedStep of(RowItem bare) {
        UnparsedStep draft = new UnparsedStep(0);
        draft.bare = bare;
        return draft;
    }
}
