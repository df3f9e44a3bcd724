package dev.grader.core.internal.derivation.read.common;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Parts a row of text into judgments and side conditions, where only blanks lie between them. Wider gaps part before
 * narrower ones, and a row that gaps of one width part in two ways is a fault.
 */
public final class RowSplitter {
    private static final Set<String> DOTS = Set.of("⋮", "…", "⋯", "...", "..", ":", "?", "??", "???");
    private static final Set<String> LEADS = Set.of("if", "where", "since", "as", "with", "because", "provided", "and");

    /** The most bytes in the name of a tree. */
    public static final int LONGEST_NAME = 16;

    /** The most widths of gap that are tried, the narrowest aside. */
    private static final int WIDTHS = 4;

    private final SystemLookup lookup;
    private final int wide;
    private final Set<String> trees = new HashSet<>();

    private @Nullable InputException furthest;

    /** {@code wide} is the least width of a gap that is seldom found inside a judgment. */
    public RowSplitter(SystemLookup lookup, int wide) {
        this.lookup = lookup;
        this.wide = wide;
    }

    public int wide() {
        return wide;
    }

    /** From here on, these names of trees may stand for premises. */
    public void allow(Set<String> names) {
        trees.addAll(names);
    }

    public boolean isTree(TextSlice name) {
        return !trees.isEmpty() && name.length() <= LONGEST_NAME && trees.contains(name.toString());
    }

    public List<RowItem> split(TextSlice row) {
        List<RowItem> entries = new ArrayList<>();
        List<TextSlice> pieces = row.pieces(wide);
        int done = 0;
        try {
            for (; done < pieces.size(); done++) {
                TextSlice piece = pieces.get(done);
                RowItem last = done == 0 ? null : entries.get(entries.size() - 1);
                if (last != null && last.kind() == Step.Kind.RULE && piece.length() == 1 && piece.at(0) == '?') {
                    entries.set(entries.size() - 1, entry(last.text().through(piece)));
                } else {
                    entries.add(entry(piece));
                }
            }
            return entries;
        } catch (InputException exception) {
            furthest = exception.rethrowIfLimit();
            TextSlice piece = pieces.get(done);
            List<RowItem> found = search(row.trim());
            if (found != null) {
                return found;
            }
            boolean cutShort = exception.offset() >= piece.origin(piece.length()) && lookup.resemblesJudgment(piece);
            throw cutShort ? exception : requireNonNull(furthest);
        }
    }

    /** A text that is one judgment or side condition, or dots. A judgment may have {@code ?} or a name beside it. */
    public RowItem entry(TextSlice piece) {
        if (piece.length() <= 3 && DOTS.contains(piece.toString())) {
            return RowItem.dots(piece);
        }
        TextSlice text = piece.without("", ",;.");
        if (isTree(text)) {
            return RowItem.citation(text);
        }
        if (text.last() == '?') {
            text = text.part(0, text.length() - 1).trim();
            return new RowItem(text, Step.Kind.HOLE, lookup.judgment(text), null);
        }
        InputException asJudgment;
        try {
            return new RowItem(text, Step.Kind.RULE, lookup.judgment(text), null);
        } catch (InputException exception) {
            asJudgment = exception.rethrowIfLimit();
        }
        boolean meant = lookup.resemblesJudgment(text);
        RowItem named = meant ? named(text) : null;
        try {
            return named != null ? named : condition(text);
        } catch (InputException exception) {
            exception.rethrowIfLimit();
            throw meant ? asJudgment : asJudgment.orFurther(exception);
        }
    }

    /** A side condition, which may stand in brackets or after a word such as "where". */
    public RowItem condition(TextSlice piece) {
        try {
            return new RowItem(piece, Step.Kind.CONDITION, lookup.condition(piece), null);
        } catch (InputException exception) {
            exception.rethrowIfLimit();
            TextSlice text = piece.unbracketed();
            text = isLead(text.firstWord()) ? text.withoutFirstWord() : text;
            if (text.length() == piece.length()) {
                throw exception;
            }
            return new RowItem(text, Step.Kind.CONDITION, lookup.condition(text), null);
        }
    }

    /** Whether it is a word that brings in a side condition. */
    public static boolean isLead(TextSlice word) {
        return word.length() < 10 && LEADS.contains(word.toString().toLowerCase(Locale.ROOT));
    }

    /** A judgment with a rule's name after or before it. */
    private @Nullable RowItem named(TextSlice text) {
        boolean after = isName(text.lastWord());
        TextSlice name = after ? text.lastWord() : text.firstWord();
        if (name.length() == text.length() || !isName(name)) {
            return null;
        }
        TextSlice rest = after ? text.withoutLastWord() : text.withoutFirstWord();
        TextSlice bare = after && rest.lastWord().toString().equals("by") ? rest.withoutLastWord() : rest;
        String rule = name.unbracketed().toString();
        return InputException.orNull(() -> new RowItem(bare, Step.Kind.RULE, lookup.judgment(bare), rule));
    }

    private boolean isName(TextSlice word) {
        return lookup.isRule(word) || (word.isBracketed() && lookup.isNameLike(word));
    }

    private @Nullable List<RowItem> search(TextSlice row) {
        TreeSet<Integer> widths = new TreeSet<>(List.of(Integer.MAX_VALUE));
        for (int at = row.wordEnd(0); at < row.length(); at = row.wordEnd(row.gapEnd(at))) {
            widths.add(row.gapWidth(at));
        }
        int tried = 0;
        for (int width : widths.descendingSet()) {
            Integer narrower = widths.lower(width);
            if (tried++ <= WIDTHS || narrower == null || narrower < wide) {
                List<RowItem> found = join(row.pieces(width));
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    /** The one way to join neighbours into entries; null if there is none. */
    private @Nullable List<RowItem> join(List<TextSlice> pieces) {
        int count = pieces.size();
        // For each place between pieces: the entry that ends there, where it began, and whether another does too.
        @Nullable RowItem[] ending = new RowItem[count + 1];
        int[] began = new int[count + 1];
        int[] rival = new int[count + 1];
        for (int from = 0; from < count; from++) {
            boolean alive = from == 0 || ending[from] != null;
            for (int to = from + 1; alive && to <= count; to++) {
                TextSlice text = pieces.get(from).through(pieces.get(to - 1));
                try {
                    RowItem entry = entry(text);
                    rival[to] = ending[to] == null ? rival[from] : from;
                    ending[to] = entry;
                    began[to] = from;
                } catch (InputException exception) {
                    furthest = requireNonNull(furthest).orFurther(exception.rethrowIfLimit());
                    // More text cannot mend a fault that lies before the last piece.
                    alive = to - from < 2
                            || exception.offset() >= pieces.get(to - 2).start();
                }
            }
        }
        if (ending[count] == null) {
            return null;
        }
        if (rival[count] > 0) {
            throw pieces.get(rival[count])
                    .error(
                            "These premises can be parted in two ways, one of them here. Put a wider space between them.");
        }
        List<RowItem> entries = new ArrayList<>();
        for (int to = count; to > 0; to = began[to]) {
            entries.add(requireNonNull(ending[to]));
        }
        Collections.reverse(entries);
        return entries;
    }
}
