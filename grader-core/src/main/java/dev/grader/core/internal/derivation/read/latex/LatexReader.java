package dev.grader.core.internal.derivation.read.latex;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.common.BarLabel;
import dev.grader.core.internal.derivation.read.common.BarLabelReader;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.read.common.RowSplitter;
import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.read.latex.UnparsedStep.Joint;
import dev.grader.core.internal.derivation.read.latex.UnparsedStep.Range;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the trees of a LaTeX document or fragment: bussproofs, ebproof, mathpartir, proof.sty and fractions. */
public final class LatexReader {
    /** Two spaces that were asked for, such as {@code \;\;}. */
    private static final int WIDE = 4;

    private final SystemLookup lookup;
    private final ExpandedText flat;
    private final RowSplitter rows;
    private final BarLabelReader labels;
    private final InferenceScanner inferences;
    private final List<UnparsedStep> trees;
    private final SiblingReader neighbours;

    /** Expands the file from this offset on, and finds where its trees are. */
    public LatexReader(byte[] file, int from, SystemLookup lookup) {
        this.lookup = lookup;
        MacroExpander expander = new MacroExpander(file, from, lookup.budget());
        expander.run();
        flat = expander.flat;
        rows = new RowSplitter(lookup, WIDE);
        labels = new BarLabelReader(lookup, rows);
        inferences = new InferenceScanner(flat, lookup, expander.packages);
        List<UnparsedStep> found = inferences.in(new Range(0, flat.length()));
        trees = new ArrayList<>(found);
        trees.removeIf(this::isArithmetic);
        if (trees.isEmpty() && !found.isEmpty()) {
            // Then the reason that a fraction is no tree is the thing to report.
            trees.add(Collections.max(found, (a, b) -> (a.end - a.start) - (b.end - b.start)));
        }
        ProseReader prose = new ProseReader(flat, lookup, rows, labels, trees);
        prose.abbreviations();
        prose.attachLabels();
        neighbours = new SiblingReader(flat, lookup, rows, labels, prose.names());
        rows.allow(neighbours.named().keySet());
    }

    private boolean isArithmetic(UnparsedStep tree) {
        Range under = tree.conclusion;
        return tree.joint == Joint.FRACTION
                && (under == null || !lookup.resemblesJudgment(flat.loose(under.from(), under.to(), true)))
                && !lookup.resemblesJudgment(flat.loose(tree.start, tree.end, true));
    }

    public ReaderResult read() {
        if (trees.isEmpty()) {
            throw InputException.syntax(
                    "Expected a tree in this LaTeX, but it has none. Set one with bussproofs, ebproof, mathpartir,"
                            + " proof.sty or \\frac. A macro for that must be defined in this file.",
                    0);
        }
        trees.forEach(this::build);
        ReaderResult reading = new ReaderResult();
        for (UnparsedStep tree : trees) {
            try {
                if (tree.exception != null && (!tree.cited || reading.unread.isEmpty())) {
                    throw tree.exception;
                }
                if (!tree.cited) {
                    reading.conclude(root(tree));
                }
            } catch (InputException exception) {
                reading.giveUp(exception.reworded("define it first with `def`", "define it with \\newcommand"));
            }
        }
        return reading;
    }

    private Step root(UnparsedStep tree) {
        List<@Nullable Step> steps = requireNonNull(tree.steps);
        Step root = steps.size() == 1 ? steps.get(0) : null;
        if (root == null) {
            throw InputException.syntax(
                    "Expected one judgment, under a bar, at the foot of this tree.", flat.place(tree.start));
        }
        return root;
    }

    /** Makes the tree's steps, premises first. A fault is noted in the drafts that it spoils. */
    private void build(UnparsedStep root) {
        Deque<UnparsedStep> pending = new ArrayDeque<>(List.of(root));
        try {
            while (!pending.isEmpty()) {
                UnparsedStep draft = pending.element();
                if (draft.exception != null) {
                    throw draft.exception;
                }
                if (draft.steps != null) {
                    pending.pop();
                } else if (draft.opened) {
                    draft.steps = steps(draft);
                } else {
                    open(draft, pending);
                }
            }
        } catch (InputException exception) {
            InputException placed = exception.orAt(flat.place(root.start)).rethrowIfLimit();
            for (UnparsedStep draft : pending) {
                draft.exception = draft.steps == null && (draft.opened || draft == root) ? placed : draft.exception;
            }
        }
    }

    private void open(UnparsedStep draft, Deque<UnparsedStep> pending) {
        draft.opened = true;
        Range premises = draft.premises;
        if (premises != null) {
            draft.above.addAll(neighbours.premises(premises, inferences.in(premises)));
        }
        for (int i = draft.above.size() - 1; i >= 0; i--) {
            UnparsedStep premise = draft.above.get(i);
            if (premise.opened && premise.steps == null && premise.exception == null) {
                throw InputException.syntax("This tree is among its own premises.", flat.place(premise.start));
            }
            pending.push(premise);
        }
    }

    private List<@Nullable Step> steps(UnparsedStep draft) {
        if (draft.bare != null) {
            return Collections.singletonList(draft.bare.alone());
        }
        List<@Nullable Step> over = new ArrayList<>();
        for (UnparsedStep premise : draft.above) {
            over.addAll(requireNonNull(premise.steps));
        }
        lookup.budget().spend(4L * over.size());
        Range range = draft.conclusion;
        if (range == null) {
            return Collections.unmodifiableList(over);
        }
        RowItem entry = rows.entry(flat.text(range.from(), range.to(), true).trim());
        if (entry.cites()) {
            throw entry.text().error("Expected a judgment under this bar, but this is the name of a tree.");
        }
        BarLabel label = label(draft);
        List<Step> above = new ArrayList<>(over.size());
        for (Step step : over) {
            if (step != null) {
                above.add(step);
            }
        }
        boolean dots = above.size() < over.size() || draft.joint == Joint.DOTS;
        UnparsedStep top = draft.above.size() == 1 ? draft.above.get(0) : null;
        while (top != null && top.conclusion == null && top.above.size() == 1) {
            top = top.above.get(0);
        }
        if (top != null && top.cited && entry.repeats(label, above)) {
            return Collections.unmodifiableList(over);
        }
        if (draft.joint != Joint.NONE || dots || above.isEmpty() || label.rule() != null) {
            return Collections.singletonList(entry.under(label, above, dots));
        }
        // With no bar between them, both are premises of the bar below.
        over.add(entry.alone());
        return Collections.unmodifiableList(over);
    }

    private BarLabel label(UnparsedStep draft) {
        List<TextSlice> texts = new ArrayList<>(draft.beside);
        for (Range range : draft.labels) {
            texts.add(flat.text(range.from(), range.to(), true));
        }
        BarLabel label = BarLabel.NONE;
        for (TextSlice text : texts) {
            label = label.and(labels.read(text), text.trim().start());
        }
        return label;
    }
}
