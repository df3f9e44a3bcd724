package dev.grader.core.internal.derivation.read.latex;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.common.BarLabelReader;
import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.read.common.RowSplitter;
import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.read.latex.UnparsedStep.Range;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what stands between the trees over one bar: their labels, and premises with no bar of their own. */
record SiblingReader(
        ExpandedText flat,
        SystemLookup lookup,
        RowSplitter rows,
        BarLabelReader labels,
        Map<String, UnparsedStep> named) {

    /** All the premises in the range, given the trees among them. */
    List<UnparsedStep> premises(Range range, List<UnparsedStep> trees) {
        int count = trees.size();
        List<TextSlice> gaps = new ArrayList<>(count + 1);
        int from = range.from();
        for (UnparsedStep tree : trees) {
            gaps.add(flat.text(from, Math.max(from, tree.start), false));
            from = tree.end;
        }
        gaps.add(flat.text(from, range.to(), false));
        BarLabelReader.Habit habit = BarLabelReader.Habit.of(
                count > 1 && back(gaps.get(0)) < gaps.get(0).length(), count > 1 && front(gaps.get(count)) > 0);
        boolean everyGap = BarLabelReader.labelsEveryGap(gaps);
        List<UnparsedStep> premises = new ArrayList<>();
        for (int i = 0; i <= count; i++) {
            UnparsedStep before = i > 0 ? trees.get(i - 1) : null;
            UnparsedStep after = i < count ? trees.get(i) : null;
            TextSlice gap = gaps.get(i);
            if (count > 0 && isAllNames(gap)) {
                int cut = before == null ? 0 : after == null ? gap.length() : labels.divide(gap, habit, everyGap);
                label(before, gap.part(0, cut));
                label(after, gap.from(cut));
            } else if (!gap.without(",", ",").isEmpty()) {
                premises.addAll(bare(gap, before, after));
            }
            if (after != null) {
                premises.add(after);
            }
        }
        return premises;
    }

    private boolean isAllNames(TextSlice gap) {
        List<TextSlice> words = gap.pieces(1);
        for (TextSlice word : words) {
            if (!lookup.isNameLike(word.without("", ",")) || rows.isTree(word)) {
                return lookup.isSpacedRule(gap);
            }
        }
        return words.size() == 1 || (!words.isEmpty() && !lookup.resemblesJudgment(gap));
    }

    private static void label(@Nullable UnparsedStep tree, TextSlice text) {
        if (tree != null && !text.isBlank()) {
            tree.beside.add(text);
        }
    }

    /** Premises with a label at either end, at both or at neither. Rules' names are tried as labels first. */
    private List<UnparsedStep> bare(TextSlice gap, @Nullable UnparsedStep before, @Nullable UnparsedStep after) {
        int front = before == null ? 0 : front(gap);
        int back = after == null ? gap.length() : Math.max(front, back(gap));
        boolean frontSure = front > 0 && isSure(gap.part(0, front));
        boolean backSure = back < gap.length() && isSure(gap.from(back));
        InputException furthest = null;
        for (int choice = 0; choice < 4; choice++) {
            if ((choice % 2 == 1 && front == 0) || (choice >= 2 && back == gap.length())) {
                continue;
            }
            int from = frontSure == (choice % 2 == 0) ? front : 0;
            int to = backSure == (choice < 2) ? back : gap.length();
            try {
                List<UnparsedStep> premises = split(gap.part(from, to).without(",", ""));
                label(before, gap.part(0, from));
                label(after, gap.from(to));
                return premises;
            } catch (InputException exception) {
                exception.rethrowIfLimit();
                furthest = furthest == null ? exception : furthest.orFurther(exception);
            }
        }
        throw requireNonNull(furthest);
    }

    private boolean isSure(TextSlice label) {
        TextSlice text = label.trim();
        return lookup.isRule(text.firstWord().without("", ","));
    }

    /** Where a label at the start of the text would end: after a name, and a side condition that is tied to it. */
    private int front(TextSlice gap) {
        int start = gap.gapEnd(0);
        int end = gap.wordEnd(start);
        TextSlice name = gap.part(start, end).without("", ",");
        if (gap.gapWidth(0) >= TextSlice.PARTED || !lookup.isNameLike(name) || rows.isTree(name)) {
            return 0;
        }
        TextSlice piece = gap.pieces(rows.wide()).get(0);
        TextSlice rest = piece.from(end - start).trim();
        boolean tied = rest.isBracketed() || RowSplitter.isLead(rest.firstWord());
        return tied && !lookup.resemblesJudgment(rest) ? start + piece.length() : end;
    }

    /** Where a label at the end of the text would start. */
    private int back(TextSlice gap) {
        TextSlice text = gap.trim();
        int end = gap.offsetOf(text) + text.length();
        int start = gap.wordStart(end);
        TextSlice name = gap.part(start, end);
        boolean labels = gap.gapWidth(end) < TextSlice.PARTED && lookup.isNameLike(name);
        return labels && !rows.isTree(name) ? start : gap.length();
    }

    private List<UnparsedStep> split(TextSlice text) {
        List<UnparsedStep> premises = new ArrayList<>();
        for (RowItem entry : rows.split(text)) {
            UnparsedStep premise =
                    entry.cites() ? requireNonNull(named.get(entry.text().toString())) : UnparsedStep.of(entry);
            premise.cited |= entry.cites();
            premises.add(premise);
        }
        return premises;
    }
}
