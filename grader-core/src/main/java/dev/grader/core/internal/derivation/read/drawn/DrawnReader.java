package dev.grader.core.internal.derivation.read.drawn;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.common.BarLabelReader;
import dev.grader.core.internal.derivation.read.common.ParagraphReader;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.read.common.RowItem;
import dev.grader.core.internal.derivation.read.common.RowSplitter;
import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.report.FindingCode;
import dev.grader.core.internal.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads trees that are drawn with premises over a bar. A blank line ends a drawing. */
public final class DrawnReader {
    private static final List<Integer> TABS = List.of(8, 4, 2);
    private static final Pattern HEADING = Pattern.compile("(#+ |\\(?\\w+[.)] ?|\\p{Lu})[\\p{L}\\d .,:'()#-]*");

    private final SystemLookup lookup;
    private final ParagraphReader paragraphs;
    private final RowSplitter rows;
    private final BarLabelReader labels;
    private final ReaderResult reading = new ReaderResult();

    private final DrawingResolver drawings;

    /** The name that the next drawing has been given. */
    private @Nullable String name;

    /** How many judgments the paragraph before this one ends in. */
    private int before;

    public DrawnReader(byte[] text, SystemLookup lookup) {
        this.lookup = lookup;
        paragraphs = new ParagraphReader(text, lookup.parser());
        rows = new RowSplitter(lookup, 2);
        labels = new BarLabelReader(lookup, rows);
        drawings = new DrawingResolver(lookup);
        rows.allow(paragraphs.headings());
    }

    public ReaderResult read() {
        InputException inProse = null;
        for (List<TextSlice> lines = paragraphs.next(); !lines.isEmpty(); lines = paragraphs.next()) {
            boolean judgments = false;
            boolean barred = false;
            for (int i = 0; i < lines.size() && !(judgments && barred); i++) {
                judgments = judgments || lookup.resemblesJudgment(lines.get(i));
                barred = barred || !BarScanner.in(lines.get(i)).isEmpty();
            }
            int over = before;
            before = 0;
            try {
                if (barred) {
                    readDrawing(lines, over);
                } else {
                    passOver(judgments ? lines : List.of());
                    name = ParagraphReader.heading(lines.get(lines.size() - 1));
                }
            } catch (InputException exception) {
                if (judgments || hasRule(lines)) {
                    reading.giveUp(exception.orAt(lines.get(0).start()));
                } else {
                    inProse = exception.rethrowIfLimit();
                }
            }
        }
        drawings.conclude(reading);
        if (reading.roots.isEmpty() && reading.unread.isEmpty() && inProse != null) {
            throw inProse;
        }
        return reading;
    }

    private boolean hasRule(List<TextSlice> lines) {
        for (TextSlice line : lines) {
            for (TextSlice bar : BarScanner.in(line)) {
                TextSlice after = line.from(line.offsetOf(bar) + bar.length());
                if (lookup.isRule(after.trim().firstWord())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Prose is not read. A judgment with no bar near it may restate the question, but must not be a lost step. */
    private void passOver(List<TextSlice> lines) {
        for (TextSlice line : lines) {
            List<RowItem> items = InputException.orNull(() -> rows.split(line));
            before = items == null ? 0 : items.size();
            if (items == null) {
                continue;
            }
            if (!drawings.isEmpty()) {
                throw line.trim().error("No bar joins this judgment to a tree. If it is a remark, start it with `//`.");
            }
            reading.warn(FindingCode.UNUSED, "No bar joins this to a tree, so it is not checked.", line.trim());
        }
    }

    private void readDrawing(List<TextSlice> lines, int over) {
        int from = 0;
        String given = name;
        name = null;
        for (; from < lines.size() && isHeading(lines, from); from++) {
            given = ParagraphReader.heading(lines.get(from));
        }
        int to = lines.size();
        while (to > from + 1
                && isProse(lines.get(to - 1))
                && BarScanner.in(lines.get(to - 2)).isEmpty()) {
            to--;
        }
        List<DrawnRow> drawing = new ArrayList<>();
        boolean tabbed = false;
        for (TextSlice line : lines.subList(from, to)) {
            drawing.add(DrawnRow.of(line, BarScanner.in(line), lookup, rows, labels));
            for (int at = 0; paragraphs.hasTabs() && at < line.length() && !tabbed; at = line.pastRun(at)) {
                tabbed = line.at(at) == '\t';
            }
        }
        if (!drawing.isEmpty()) {
            BarAssignment placement =
                    tabbed ? withTabs(drawing) : BarAssignment.of(drawing, paragraphs, 1, lookup.budget());
            drawings.add(placement, given, from == 0 ? over : 0);
            before = drawing.get(drawing.size() - 1).entries().size();
        }
    }

    /** A title, or the line under one. */
    private boolean isHeading(List<TextSlice> lines, int at) {
        TextSlice line = lines.get(at).trim();
        List<TextSlice> bars = BarScanner.in(line);
        if (bars.size() != 1 || bars.get(0).length() < line.length()) {
            return isProse(line);
        }
        return at + 1 == lines.size() || !BarScanner.in(lines.get(at + 1)).isEmpty() || isProse(lines.get(at + 1));
    }

    private boolean isProse(TextSlice text) {
        TextSlice line = text.trim();
        if (line.length() > 200 || !BarScanner.in(line).isEmpty() || rows.isTree(line.firstWord())) {
            return ParagraphReader.heading(line) != null;
        }
        if (ParagraphReader.heading(line) != null) {
            return true;
        }
        if (line.last() == ':') {
            return Character.isLetterOrDigit(line.at(0)) || line.at(0) == '#';
        }
        return !lookup.resemblesJudgment(line)
                && HEADING.matcher(line.toString()).matches();
    }

    /** The file does not say how wide a tab is, so the width that lines the drawing up best is taken. */
    private BarAssignment withTabs(List<DrawnRow> drawing) {
        BarAssignment best = null;
        DrawnJudgment disputed = null;
        InputException first = null;
        for (int tab : TABS) {
            try {
                BarAssignment placement = BarAssignment.of(drawing, paragraphs, tab, lookup.budget());
                if (best == null || placement.untidiness() < best.untidiness()) {
                    best = placement;
                    disputed = null;
                }
                for (int i = 0;
                        placement.untidiness() == best.untidiness() && disputed == null && i < best.cells.size();
                        i++) {
                    disputed = placement.agreesWith(best, i) ? null : best.cells.get(i);
                }
            } catch (InputException exception) {
                exception.rethrowIfLimit();
                first = first == null ? exception : first;
            }
        }
        if (disputed != null) {
            throw disputed.fault("Which bar this belongs to depends on how wide a tab is. Use spaces for the tabs.");
        }
        if (best == null) {
            throw InputException.syntax(
                    requireNonNull(first).getMessage() + " If tabs have moved it, use spaces for them.",
                    first.offset());
        }
        return best;
    }
}
