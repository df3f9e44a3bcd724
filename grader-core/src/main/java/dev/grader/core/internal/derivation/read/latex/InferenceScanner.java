package dev.grader.core.internal.derivation.read.latex;

import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.latex.UnparsedStep.Joint;
import dev.grader.core.internal.derivation.read.latex.UnparsedStep.Range;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the outermost trees in part of a flat text, and takes each package's commands apart. */
final class InferenceScanner {
    private static final Set<String> LABEL_KEYS = Set.of("right", "left", "lab", "right label", "left label");

    /** What a draft costs, so that macros cannot fill the memory with them. */
    private static final int WORK = 120;

    private final ExpandedText flat;
    private final SystemLookup lookup;

    /** Whether {@code \infer} is mathpartir's, which has its premises first, and not that of proof.sty. */
    private boolean premisesFirst;

    private int at;
    private int to;

    // What bussproofs and ebproof keep between commands.
    private final List<UnparsedStep> stack = new ArrayList<>();
    private final @Nullable Range[] labels = new Range[2];
    private boolean noLine;
    private int treeStart;

    InferenceScanner(ExpandedText flat, SystemLookup lookup, Set<String> packages) {
        this.flat = flat;
        this.lookup = lookup;
        premisesFirst = packages.contains("mathpartir") && !packages.contains("proof");
    }

    /** A tree whose commands do not fit together has its fault in its draft. */
    List<UnparsedStep> in(Range range) {
        List<UnparsedStep> trees = new ArrayList<>(2);
        to = range.to();
        treeStart = -1;
        for (at = range.from(); at < to; ) {
            byte mark = flat.at(at);
            if (!ExpandedText.isCommand(mark) && mark != ExpandedText.OVER) {
                at++;
                continue;
            }
            lookup.budget().spend(WORK);
            UnparsedStep draft = new UnparsedStep(at);
            at += mark == ExpandedText.OVER ? 0 : 1;
            try {
                read(mark, draft, trees);
            } catch (InputException exception) {
                draft.exception = exception.rethrowIfLimit();
                at = Math.max(at, draft.start + 1);
                finish(draft, treeStart < 0 ? trees : stack);
            }
        }
        endTree(trees);
        return trees;
    }

    private void read(byte mark, UnparsedStep draft, List<UnparsedStep> trees) {
        switch (mark) {
            case ExpandedText.FRACTION, ExpandedText.OVER -> fraction(draft, trees);
            case ExpandedText.OVERLINE -> overline(draft, trees);
            case ExpandedText.INFER -> infer(draft, trees);
            case ExpandedText.INFER_RULE, ExpandedText.INFERENCE -> {
                take('*');
                options(draft, optional(), true);
                draft.premises = argument();
                draft.conclusion = argument();
                options(draft, mark == ExpandedText.INFERENCE ? optional() : null, true);
                finish(draft, trees);
            }
            case ExpandedText.DEDUCE -> {
                optional();
                draft.joint = Joint.NONE;
                draft.conclusion = argument();
                draft.premises = argument();
                finish(draft, trees);
            }
            case ExpandedText.HYPOTHESIS -> {
                optional();
                draft.premises = argument();
                push(draft, 0);
            }
            case ExpandedText.STACKED -> {
                int count = flat.at(at++) - '0';
                draft.conclusion = argument();
                push(draft, count);
            }
            case ExpandedText.LABEL -> labels[flat.at(at++) == '<' ? 0 : 1] = argument();
            case ExpandedText.NO_LINE -> noLine = true;
            case ExpandedText.ELLIPSIS -> {
                argument();
                draft.joint = Joint.DOTS;
                draft.conclusion = argument();
                push(draft, 1);
            }
            case ExpandedText.BEGIN_TREE -> {
                endTree(trees);
                treeStart = draft.start;
            }
            default -> endTree(trees);
        }
    }

    private void fraction(UnparsedStep draft, List<UnparsedStep> trees) {
        // As in \frac12, which is no tree.
        if (!isGroupNext() && !ExpandedText.isCommand(flat.at(at))) {
            return;
        }
        draft.joint = Joint.FRACTION;
        draft.premises = argument();
        draft.conclusion = argument();
        finish(draft, trees);
    }

    private void overline(UnparsedStep draft, List<UnparsedStep> trees) {
        Range under = isGroupNext() ? argument() : null;
        if (under != null && lookup.resemblesJudgment(flat.loose(under.from(), under.to(), true))) {
            draft.conclusion = under;
            finish(draft, trees);
        }
    }

    /** Three packages have a command of this name. */
    private void infer(UnparsedStep draft, List<UnparsedStep> trees) {
        boolean starred = take('*');
        take('=');
        Range options = optional();
        int count = count();
        if (count >= 0) {
            options(draft, options, false);
            Range label = optional();
            if (label != null) {
                draft.labels.add(label);
            }
            draft.conclusion = argument();
            push(draft, count);
            return;
        }
        Range first = argument();
        Range second = argument();
        // No conclusion is empty or holds a tree, so either shows which package is meant.
        if (isNoConclusion(first) != isNoConclusion(second)) {
            premisesFirst = isNoConclusion(first);
        }
        options(draft, options, true);
        draft.joint = starred && !premisesFirst ? Joint.DOTS : Joint.BAR;
        draft.premises = premisesFirst ? first : second;
        draft.conclusion = premisesFirst ? second : first;
        finish(draft, trees);
    }

    private boolean isNoConclusion(Range range) {
        boolean empty = true;
        for (int i = range.from(); i < range.to(); i++) {
            byte b = flat.at(i);
            if ((ExpandedText.isCommand(b) && b != ExpandedText.OVERLINE) || b == ExpandedText.OVER) {
                return true;
            }
            empty &= b >= 0 && b <= ' ';
        }
        return empty;
    }

    /** The number of premises in ebproof's {@code \infer2} or {@code \infer{2}}; -1 if none stands here. */
    private int count() {
        boolean braced = isGroupNext();
        int first = braced ? at + 1 : at;
        int end = first;
        int count = 0;
        for (; end < to && IdentifierChars.isDigit(flat.at(end)) && end - first < 7; end++) {
            count = 10 * count + flat.at(end) - '0';
        }
        if (end == first || (braced && flat.close(at) != end)) {
            return -1;
        }
        at = braced ? end + 1 : end;
        return count;
    }

    /** A list of {@code key=value}; or, if {@code mayBeLabel} and it does not start with a key, a label. */
    private void options(UnparsedStep draft, @Nullable Range options, boolean mayBeLabel) {
        int from = options == null ? 0 : options.from();
        while (options != null && from < options.to()) {
            int end = find(',', from, options.to());
            int sign = find('=', from, end);
            String key = flat.loose(from, sign, true).toString().strip().toLowerCase(Locale.ROOT);
            if (mayBeLabel && from == options.from() && (sign == end || !isKey(key))) {
                draft.labels.add(options);
                return;
            }
            if (LABEL_KEYS.contains(key) && sign < end) {
                draft.labels.add(new Range(sign + 1, end));
            }
            draft.joint = key.equals("no rule") ? Joint.NONE : draft.joint;
            from = end + 1;
        }
    }

    private static boolean isKey(String key) {
        return LABEL_KEYS.contains(key)
                || key.matches("width|narrower|leftskip|rightskip|vdots|vcenter|sep|myfraction");
    }

    /** Takes so many steps off the stack as the draft's premises, and puts the draft there. */
    private void push(UnparsedStep draft, int count) {
        treeStart = treeStart < 0 ? draft.start : treeStart;
        if (count > stack.size()) {
            String found = Messages.count(stack.size(), "premise");
            stack.clear();
            throw InputException.syntax(
                    "This command takes " + Messages.count(count, "premise") + ", but finds " + found + " before it."
                            + (count == 1 ? " In bussproofs, an axiom starts with \\AxiomC{}." : ""),
                    flat.place(draft.start));
        }
        List<UnparsedStep> taken = stack.subList(stack.size() - count, stack.size());
        draft.above.addAll(taken);
        taken.clear();
        for (int side = 0; side < labels.length && draft.conclusion != null; side++) {
            Range label = labels[side];
            if (label != null) {
                draft.labels.add(label);
            }
            labels[side] = null;
            draft.joint = noLine ? Joint.NONE : draft.joint;
        }
        noLine &= draft.conclusion == null;
        finish(draft, stack);
    }

    private void endTree(List<UnparsedStep> trees) {
        if (!stack.isEmpty()) {
            UnparsedStep root = stack.get(stack.size() - 1);
            UnparsedStep first = stack.get(0);
            if (first != root && root.exception == null) {
                Range text = first.conclusion == null ? first.premises : first.conclusion;
                root.exception = first.exception != null
                        ? first.exception
                        : InputException.syntax(
                                "No later command takes this as a premise, so the tree has more than one root. See"
                                        + " that each command takes as many premises as its step has.",
                                flat.place(text == null ? first.start : text.from()));
            }
            root.start = Math.max(treeStart, trees.isEmpty() ? 0 : trees.get(trees.size() - 1).end);
            root.stacked = true;
            finish(root, trees);
            stack.clear();
        }
        labels[0] = null;
        labels[1] = null;
        noLine = false;
        treeStart = -1;
    }

    private void finish(UnparsedStep draft, List<UnparsedStep> list) {
        draft.end = at;
        list.add(draft);
    }

    private boolean take(char wanted) {
        at = flat.skipSpace(at, to);
        boolean found = at < to && flat.at(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private boolean isGroupNext() {
        at = flat.skipSpace(at, to);
        return at < to && (flat.at(at) == ExpandedText.OPEN || flat.at(at) == ExpandedText.OVER);
    }

    private Range argument() {
        boolean group = isGroupNext();
        // bussproofs also has \Axiom$…$.
        int end = group
                ? flat.close(at)
                : at < to && flat.at(at) == ExpandedText.BREAK ? find(ExpandedText.BREAK, at + 1, to) : to;
        if (end >= to) {
            throw InputException.syntax("Expected `{` here, for the next part of this step.", flat.place(at));
        }
        Range range = new Range(at + 1, end);
        at = end + 1;
        return range;
    }

    private @Nullable Range optional() {
        if (!take('[')) {
            return null;
        }
        int end = find(']', at, to);
        if (end == to) {
            throw InputException.syntax("This `[` is never closed. Expected `]`.", flat.place(at - 1));
        }
        Range range = new Range(at, end);
        at = end + 1;
        return range;
    }

    /** The first such byte outside groups, or the limit. */
    private int find(int wanted, int from, int limit) {
        int next = from;
        while (next < limit && flat.at(next) != wanted) {
            lookup.budget().spend(1);
            next = flat.at(next) == ExpandedText.OPEN || flat.at(next) == ExpandedText.OVER
                    ? flat.close(next) + 1
                    : next + 1;
        }
        return Math.min(next, limit);
    }
}
