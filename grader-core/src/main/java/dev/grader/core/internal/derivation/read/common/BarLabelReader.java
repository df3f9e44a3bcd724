package dev.grader.core.internal.derivation.read.common;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the labels of bars, and says which of two bars a label between them belongs to. */
public record BarLabelReader(SystemLookup lookup, RowSplitter rows) {
    private static final Set<String> FILLERS = Set.of("by", "rule", "the", "axiom");

    /** The side of their bars on which the labels of one row stand, where its two ends show that. */
    public enum Habit {
        LEFT,
        RIGHT,
        UNKNOWN;

        public static Habit of(boolean beforeFirst, boolean afterLast) {
            return beforeFirst == afterLast ? UNKNOWN : beforeFirst ? LEFT : RIGHT;
        }
    }

    /** Tests whether there is text between every two bars of a row. The first and last gaps are outside the bars. */
    public static boolean labelsEveryGap(List<TextSlice> gaps) {
        return gaps.size() < 3 || gaps.subList(1, gaps.size() - 1).stream().noneMatch(TextSlice::isBlank);
    }

    /** The labels on a bar's two sides, either of which may be blank. */
    public BarLabel read(TextSlice left, TextSlice right) {
        BarLabel first = read(left);
        BarLabel second = read(right);
        return first.equals(BarLabel.NONE)
                ? second
                : first.and(second, right.trim().start());
    }

    /** A name, side conditions, or a name and then side conditions. */
    public BarLabel read(TextSlice written) {
        TextSlice text = written.without(",", ",.:;").unbracketed();
        if (lookup.isRule(text)) {
            return BarLabel.named(text.toString());
        }
        text = withoutFillers(text);
        String joined = text.length() > 80 ? "" : text.toString().replaceAll("\\s", "");
        if (text.isEmpty() || joined.equals("_")) {
            return BarLabel.NONE;
        }
        if (joined.equals("?")) {
            return new BarLabel(null, List.of(), true);
        }
        if (!lookup.rulesNamed(joined).isEmpty()) {
            return BarLabel.named(joined);
        }
        return lookup.isNameLike(text) ? BarLabel.named(joined) : withConditions(text);
    }

    private BarLabel withConditions(TextSlice text) {
        int end = nameEnd(text);
        TextSlice name = text.part(0, end);
        List<Step> conditions = InputException.orNull(() -> conditions(text));
        if (conditions != null) {
            return new BarLabel(null, conditions, false);
        }
        try {
            if (lookup.isNameLike(name)) {
                return new BarLabel(name.unbracketed().toString(), conditions(text.from(end)), false);
            }
        } catch (InputException exception) {
            if (exception.isLimit() || lookup.isRule(name)) {
                throw exception;
            }
        }
        return BarLabel.named(text.toString().replaceAll("\\s+", " "));
    }

    /** One side condition or several. */
    public List<Step> conditions(TextSlice written) {
        List<Step> conditions = new ArrayList<>();
        TextSlice text = written.without(",:;", "");
        for (RowItem entry : rows.split(text.unbracketed())) {
            if (entry.kind() != Step.Kind.CONDITION) {
                throw entry.text().error("Expected a side condition here, but this is a premise.");
            }
            conditions.add(requireNonNull(entry.alone()));
        }
        return conditions;
    }

    private static int nameEnd(TextSlice text) {
        int end = 1;
        while (end < text.length() && text.at(end) > ' ' && "([,:;".indexOf(text.at(end)) < 0) {
            if (text.at(end) == ')' || text.at(end) == ']') {
                return end + 1;
            }
            end++;
        }
        return end;
    }

    /** Without words such as "by" and "rule", and without the number of a displayed formula. */
    private TextSlice withoutFillers(TextSlice label) {
        TextSlice text = label;
        while (!text.isEmpty() && isFiller(text.firstWord(), text)) {
            text = text.withoutFirstWord();
        }
        while (!text.isEmpty() && isFiller(text.lastWord(), text)) {
            text = text.withoutLastWord();
        }
        return text.unbracketed();
    }

    private boolean isFiller(TextSlice word, TextSlice text) {
        if (word.length() > 5 || lookup.isRule(word)) {
            return false;
        }
        boolean alone = word.length() == text.length();
        String bare = word.toString().toLowerCase(Locale.ROOT);
        return FILLERS.contains(bare) || bare.matches(alone ? "\\(?\\d+\\)?" : "\\(\\d+\\)");
    }

    /**
     * Where the text between two bars divides into the first one's label and the second one's.
     *
     * @param everyGap whether there is a label between each two bars of the row, as a habit would have it
     */
    public int divide(TextSlice between, Habit habit, boolean everyGap) {
        int widest = -1;
        int cut = 0;
        boolean tied = false;
        int last = 0;
        for (int at = 0; ; at = between.wordEnd(between.gapEnd(at))) {
            last = between.gapWidth(at);
            tied = last == widest || (tied && last < widest);
            cut = last > widest ? at : cut;
            widest = Math.max(widest, last);
            if (between.gapEnd(at) == between.length()) {
                break;
            }
        }
        // A label that is set close to one bar, and far from the other, is that bar's whatever the habit.
        int against = habit == Habit.RIGHT ? last : between.gapWidth(0);
        boolean plain = widest >= TextSlice.PARTED || (against < rows.wide() && widest >= rows.wide());
        if (habit != Habit.UNKNOWN && (tied || (everyGap && !plain))) {
            return habit == Habit.RIGHT ? between.length() : 0;
        }
        if (tied && !between.isBlank()) {
            throw between.trim()
                    .error(
                            "This label is as near to the bar before it as to the bar after it. Set it closer to its own.");
        }
        return cut;
    }
}
