package dev.grader.core.internal.derivation.read.latex;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.common.BarLabel;
import dev.grader.core.internal.derivation.read.common.BarLabelReader;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.read.common.RowSplitter;
import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.read.latex.UnparsedStep.Connector;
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
    /** The width of two explicit spaces, such as {@code \;\;}. */
    private static final int WIDE_GAP = 4;

    private final SystemLookup lookup;
    private final ExpandedText expanded;
    private final RowSplitter rows;
    private final BarLabelReader labels;
    private final InferenceScanner inferences;
    private final List<UnparsedStep> trees;
    private final SiblingReader siblings;

    /** Expands the file from this offset on, and finds where its trees are. */
    public LatexReader(byte[] file, int from, SystemLookup lookup) {
        this.lookup = lookup;
        MacroExpander expander =
                new MacroExpander(file, from, new SystemSymbols(lookup.system().syntax()), lookup.budget());
        expander.run();
        expanded = expander.expanded;
        rows = new RowSplitter(lookup, WIDE_GAP);
        labels = new BarLabelReader(lookup, rows);
        inferences = new InferenceScanner(expanded, lookup, expander.packages);
        List<UnparsedStep> found = inferences.in(new Range(0, expanded.length()));
        trees = new ArrayList<>(found);
        trees.removeIf(this::isArithmetic);
        if (trees.isEmpty() && !found.isEmpty()) {
            // Every fraction looks like arithmetic. Keep the largest, so that its syntax error is reported.
            trees.add(Collections.max(found, (a, b) -> (a.end - a.start) - (b.end - b.start)));
        }
        ProseReader prose = new ProseReader(expanded, lookup, rows, labels, trees);
        prose.defineAbbreviations();
        prose.attachLabels();
        siblings = new SiblingReader(expanded, lookup, rows, labels, prose.names());
        rows.addTreeNames(siblings.named().keySet());
        expanded.treeNames.addAll(siblings.named().keySet());
    }

    private boolean isArithmetic(UnparsedStep tree) {
        Range under = tree.conclusion;
        return tree.connector == Connector.FRACTION
                && (under == null || !lookup.resemblesJudgment(expanded.uncheckedText(under.from(), under.to(), true)))
                && !lookup.resemblesJudgment(expanded.uncheckedText(tree.start, tree.end, true));
    }

    public ReaderResult read() {
        if (trees.isEmpty()) {
            throw InputException.syntax(
                    "Expected a tree in this LaTeX, but it has none. Set one with bussproofs, ebproof, mathpartir,"
                            + " proof.sty or \\frac. A macro for that must be defined in this file.",
                    0);
        }
        trees.forEach(this::build);
        ReaderResult result = new ReaderResult();
        for (UnparsedStep tree : trees) {
            try {
                if (tree.exception != null && (!tree.cited || result.failures.isEmpty())) {
                    throw tree.exception;
                }
                if (!tree.cited) {
                    result.addRoot(root(tree));
                }
            } catch (InputException exception) {
                result.addFailure(exception.reworded("define it first with `def`", "define it with \\newcommand"));
            }
        }
        return result;
    }

    private Step root(UnparsedStep tree) {
        List<@Nullable Step> steps = requireNonNull(tree.steps);
        Step root = steps.size() == 1 ? steps.get(0) : null;
        if (root == null) {
            throw InputException.syntax(
                    "Expected one judgment, under a bar, at the foot of this tree.", expanded.origin(tree.start));
        }
        return root;
    }

    /** Builds the tree's steps, premises first. An exception is stored in each step that it makes unreadable. */
    private void build(UnparsedStep root) {
        Deque<UnparsedStep> pending = new ArrayDeque<>(List.of(root));
        try {
            while (!pending.isEmpty()) {
                UnparsedStep unparsed = pending.element();
                if (unparsed.exception != null) {
                    throw unparsed.exception;
                }
                if (unparsed.steps != null) {
                    pending.pop();
                } else if (unparsed.opened) {
                    unparsed.steps = steps(unparsed);
                } else {
                    open(unparsed, pending);
                }
            }
        } catch (InputException exception) {
            InputException placed = exception.orAt(expanded.origin(root.start)).rethrowIfLimit();
            for (UnparsedStep unparsed : pending) {
                unparsed.exception =
                        unparsed.steps == null && (unparsed.opened || unparsed == root) ? placed : unparsed.exception;
            }
        }
    }

    private void open(UnparsedStep unparsed, Deque<UnparsedStep> pending) {
        unparsed.opened = true;
        Range premises = unparsed.premises;
        if (premises != null) {
            unparsed.above.addAll(siblings.premises(premises, inferences.in(premises)));
        }
        for (int i = unparsed.above.size() - 1; i >= 0; i--) {
            UnparsedStep premise = unparsed.above.get(i);
            if (premise.opened && premise.steps == null && premise.exception == null) {
                throw InputException.syntax("This tree is among its own premises.", expanded.origin(premise.start));
            }
            pending.push(premise);
        }
    }

    private List<@Nullable Step> steps(UnparsedStep unparsed) {
        if (unparsed.bare != null) {
            return Collections.singletonList(unparsed.bare.toLeaf());
        }
        List<@Nullable Step> over = new ArrayList<>();
        for (UnparsedStep premise : unparsed.above) {
            over.addAll(requireNonNull(premise.steps));
        }
        lookup.budget().spend(4L * over.size());
        Range range = unparsed.conclusion;
        if (range == null) {
            return Collections.unmodifiableList(over);
        }
        RowItem item = rows.item(expanded.text(range.from(), range.to(), true).trim());
        if (item.isCitation()) {
            throw item.text().error("Expected a judgment under this bar, but this is the name of a tree.");
        }
        BarLabel label = label(unparsed);
        List<Step> above = new ArrayList<>(over.size());
        for (Step step : over) {
            if (step != null) {
                above.add(step);
            }
        }
        boolean dots = above.size() < over.size() || unparsed.connector == Connector.DOTS;
        UnparsedStep top = unparsed.above.size() == 1 ? unparsed.above.get(0) : null;
        while (top != null && top.conclusion == null && top.above.size() == 1) {
            top = top.above.get(0);
        }
        if (top != null && top.cited && item.repeats(label, above)) {
            return Collections.unmodifiableList(over);
        }
        if (unparsed.connector != Connector.NONE || dots || above.isEmpty() || label.rule() != null) {
            return Collections.singletonList(item.toStep(label, above, dots));
        }
        // With no bar between them, both are premises of the bar below.
        over.add(item.toLeaf());
        return Collections.unmodifiableList(over);
    }

    private BarLabel label(UnparsedStep unparsed) {
        List<TextSlice> texts = new ArrayList<>(unparsed.beside);
        for (Range range : unparsed.labels) {
            texts.add(expanded.text(range.from(), range.to(), true));
        }
        BarLabel label = BarLabel.NONE;
        for (TextSlice text : texts) {
            label = label.merge(labels.read(text), text.trim().start());
        }
        return label;
    }
}
