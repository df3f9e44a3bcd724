package dev.grader.core.internal.derivation.read.latex;

import dev.grader.core.internal.derivation.read.common.BarLabelReader;
import dev.grader.core.internal.derivation.read.common.RowSplitter;
import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads the little of the text around a document's trees that bears on them: labels, names and abbreviations. */
record ProseReader(
        ExpandedText flat, SystemLookup lookup, RowSplitter rows, BarLabelReader labels, List<UnparsedStep> trees) {

    /** How far from a tree its label or name is looked for. */
    private static final int NEAR = 400;

    private static final Set<String> LINKS =
            Set.of("and", "or", "so", "hence", "thus", "then", "therefore", "where", "with", "answer", "proof", "qed");

    /** Where the text before this tree starts. */
    private int from(int tree) {
        return tree == 0 ? 0 : trees.get(tree - 1).end;
    }

    private int to(int tree) {
        return Math.max(from(tree), tree == trees.size() ? flat.length() : trees.get(tree).start);
    }

    /** The trees that are brought in as {@code D_1 = …} or {@code D_1: …}, by their names. */
    Map<String, UnparsedStep> names() {
        Map<String, UnparsedStep> named = new HashMap<>();
        Set<String> twice = new HashSet<>();
        for (int i = 0; i < trees.size() && trees.size() > 1; i++) {
            TextSlice before =
                    flat.loose(Math.max(from(i), to(i) - NEAR), to(i), true).trim();
            TextSlice text = before.without("", ":=");
            String name = text.lastWord().toString();
            if (text.length() < before.length() && !name.isEmpty() && named.put(name, trees.get(i)) != null) {
                twice.add(name);
            }
        }
        named.keySet().removeAll(twice);
        return named;
    }

    /** Defines each Greek letter that a formula such as {@code \sigma_1 = \{x := 3\}} gives one meaning. */
    void abbreviations() {
        Map<String, TextSlice> meanings = new LinkedHashMap<>();
        Set<String> disputed = new HashSet<>();
        for (int i = 0; i <= trees.size(); i++) {
            int start = from(i);
            for (int at = start; at <= to(i); at++) {
                byte b = flat.at(at);
                if (at == to(i) || b == ExpandedText.BREAK || b == TextSlice.PARTING || b == '\t') {
                    equation(flat.loose(start, at, true).without("", ",.;"), meanings, disputed);
                    start = at + 1;
                }
            }
        }
        meanings.keySet().removeAll(disputed);
        meanings.forEach((name, term) -> {
            try {
                lookup.budget().spend(term.length());
                lookup.parser().define(name, term.start(), term.termText());
            } catch (InputException notATerm) {
                notATerm.rethrowIfLimit();
            }
        });
    }

    private static void equation(TextSlice formula, Map<String, TextSlice> meanings, Set<String> disputed) {
        TextSlice text = formula;
        if (text.firstWord().toString().matches("(?i)let|where|with|and")) {
            text = text.withoutFirstWord();
        }
        if (text.at(0) != 0xCE && text.at(0) != 0xCF) {
            return;
        }
        byte[] bytes = text.termText().bytes();
        int end = IdentifierChars.end(bytes, 0, bytes.length);
        int sign = text.gapEnd(end);
        sign += text.at(sign) == ':' ? 1 : 0;
        if (end > 0 && text.at(sign) == '=') {
            String name = text.part(0, end).toString();
            TextSlice term = text.from(sign + 1).trim();
            TextSlice earlier = meanings.putIfAbsent(name, term);
            if (earlier != null && !earlier.toString().equals(term.toString())) {
                disputed.add(name);
            }
        }
    }

    /** Gives each tree the label and side conditions that stand beside it in its formula. */
    void attachLabels() {
        BarLabelReader.Habit habit = BarLabelReader.Habit.UNKNOWN;
        for (int i = 0; i <= trees.size(); i++) {
            int end = formulaEnd(from(i), to(i));
            TextSlice right = flat.loose(from(i), end, true);
            TextSlice left = flat.loose(formulaStart(from(i), to(i)), to(i), true);
            if (i > 0 && i < trees.size() && end == to(i)) {
                // Two trees share a formula.
                int cut = right.length();
                try {
                    cut = labels.divide(right, habit, false);
                } catch (InputException tied) {
                    tied.rethrowIfLimit();
                }
                left = right.from(cut);
                right = right.part(0, cut);
            }
            if (i > 0) {
                after(trees.get(i - 1), right.isBlank() ? outside(end, to(i)) : right);
            }
            if (i < trees.size()) {
                habit = before(trees.get(i), left) ? BarLabelReader.Habit.LEFT : BarLabelReader.Habit.RIGHT;
            }
        }
    }

    /** Just outside the formula, only a rule's name in brackets is a label. */
    private TextSlice outside(int from, int to) {
        int start = from;
        while (start < to && (flat.at(start) == ExpandedText.BREAK || flat.at(start) == ExpandedText.CLOSE)) {
            start++;
        }
        TextSlice text = flat.loose(start, formulaEnd(start, to), true).trim();
        return text.isBracketed() && lookup.isRule(text) ? text : text.part(0, 0);
    }

    private boolean before(UnparsedStep tree, TextSlice left) {
        TextSlice text = left.without("", ":");
        TextSlice word = text.lastWord();
        boolean bracketed = word.isBracketed();
        boolean alone =
                word.length() == text.length() && text.length() == left.trim().length();
        boolean labelled = (bracketed || alone) && isLabel(tree, word);
        if (labelled) {
            tree.beside.add(word);
        }
        return labelled;
    }

    private void after(UnparsedStep tree, TextSlice right) {
        TextSlice text = right.without(",", ",.;");
        for (TextSlice piece : text.pieces(rows.wide())) {
            TextSlice first = piece.firstWord().without("", ",:");
            boolean spaced = lookup.isSpacedRule(piece);
            if (spaced || lookup.isRule(first) || (first.length() == piece.length() && isLabel(tree, piece))) {
                // A word before the tree was prose, if the rule is named after it.
                tree.beside.removeIf(word -> word.start() < text.start() && !lookup.isRule(word));
                tree.beside.add(isRead(piece) ? piece : first);
            } else if (isRead(piece) && isOfUse(piece)) {
                tree.beside.add(piece);
            }
        }
    }

    private boolean isRead(TextSlice label) {
        return InputException.orNull(() -> labels.read(label)) != null;
    }

    /** Whether it gives a rule of the system, or side conditions, and is not an abbreviation's equation. */
    private boolean isOfUse(TextSlice piece) {
        Map<String, TextSlice> equations = new HashMap<>();
        equation(piece, equations, new HashSet<>());

        String rule = labels.read(piece).rule();
        return equations.isEmpty() && (rule == null || !lookup.rulesNamed(rule).isEmpty());
    }

    private boolean isLabel(UnparsedStep tree, TextSlice word) {
        String bare = word.unbracketed().toString();
        return lookup.isRule(word)
                || (tree.labels.isEmpty()
                        && !tree.stacked
                        && lookup.isNameLike(word)
                        && bare.length() > 1
                        && !bare.matches("[ivx]+")
                        && !LINKS.contains(bare.toLowerCase(Locale.ROOT)));
    }

    private int formulaEnd(int from, int to) {
        int at = from;
        while (at < to && at - from < NEAR && !isEdge(flat.at(at))) {
            at = flat.at(at) == ExpandedText.OPEN ? Math.min(flat.close(at) + 1, to) : at + 1;
        }
        return at;
    }

    private int formulaStart(int from, int to) {
        int at = to;
        for (int depth = 0; at > from && to - at < NEAR && (depth > 0 || !isEdge(flat.at(at - 1))); at--) {
            depth += flat.at(at - 1) == ExpandedText.CLOSE
                    ? 1
                    : flat.at(at - 1) == ExpandedText.OPEN && depth > 0 ? -1 : 0;
        }
        return at;
    }

    private static boolean isEdge(byte b) {
        return b == ExpandedText.BREAK || b == TextSlice.PARTING;
    }
}
