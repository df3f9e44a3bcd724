package dev.grader.core.internal.derivation.write;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Draws a tree as SVG with no script, style sheet or link. A wrong step gets a frame, a cross and the number of a note
 * below the tree, so that colour is never the only sign.
 */
final class SvgWriter {
    /** The advance of a monospaced character of size 15. */
    private static final int CHAR_WIDTH = 9;

    private static final int ROW_HEIGHT = 32;
    private static final int NOTE_LINE = 20;
    private static final int MARGIN = 16;
    private static final int NOTE_COLUMNS = 80;
    private static final String BLACK = "#1a1a1a";
    private static final String RED = "#b00020";

    private final RuleNames names;
    private final Map<Step, String> errors;
    private final Map<Step, Integer> numbers = new LinkedHashMap<>();
    private final Consumer<String> out;

    SvgWriter(RuleNames names, Map<Step, String> errors, Consumer<String> out) {
        this.names = names;
        this.errors = errors;
        this.out = out;
    }

    void write(Step root, TermPrinter printer) {
        StepBox tree = StepBox.of(root, printer, this::label);
        List<List<StepBox.Placed>> levels = tree.levels();
        List<String> notes = new ArrayList<>();
        numbers.forEach((step, number) -> wrap("✗" + number + " " + errors.get(step), notes));
        long columns = tree.width;
        for (String note : notes) {
            columns = Math.max(columns, Utf8.columns(note));
        }
        long width = columns * CHAR_WIDTH + 2 * MARGIN;
        long bottom = MARGIN + (long) levels.size() * ROW_HEIGHT;
        long height = bottom + (notes.isEmpty() ? 0 : (notes.size() + 1L) * NOTE_LINE) + MARGIN;
        out.accept("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"" + width + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + width + " " + height
                + "\" font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" font-size=\"15\">\n");
        out.accept("<title>A derivation of " + escape(Messages.shorten(tree.text, 200))
                + (numbers.isEmpty() ? "" : ", with " + Messages.count(numbers.size(), "faulty step")) + "</title>\n");
        out.accept("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        for (int i = 0; i < levels.size(); i++) {
            for (StepBox.Placed placed : levels.get(i)) {
                draw(placed.box(), MARGIN + placed.left() * CHAR_WIDTH, MARGIN + (long) i * ROW_HEIGHT);
            }
        }
        for (int i = 0; i < notes.size(); i++) {
            String note = notes.get(i);
            String bare = note.stripLeading();
            text(
                    MARGIN + (long) (note.length() - bare.length()) * CHAR_WIDTH,
                    bottom + (i + 2L) * NOTE_LINE - 6,
                    bare,
                    BLACK);
        }
        out.accept("</svg>\n");
    }

    private String label(Step step) {
        String label = Messages.visible(Messages.shorten(names.label(step, ""), 60));
        if (!errors.containsKey(step)) {
            return label;
        }
        numbers.put(step, numbers.size() + 1);
        return (label + " ✗" + numbers.size()).strip();
    }

    private void draw(StepBox box, long left, long top) {
        boolean wrong = numbers.containsKey(box.step);
        String colour = wrong ? RED : BLACK;
        if (wrong) {
            out.accept("<rect x=\"" + (left + box.textStart * CHAR_WIDTH - 4) + "\" y=\"" + (top + 5) + "\" width=\""
                    + ((box.textEnd - box.textStart) * CHAR_WIDTH + 8)
                    + "\" height=\"22\" rx=\"3\" fill=\"#fdecee\" stroke=\""
                    + RED + "\" stroke-dasharray=\"4 2\"/>\n");
        }
        if (box.hasBar()) {
            out.accept("<path d=\"M" + (left + box.barStart * CHAR_WIDTH) + " " + top + ".5H"
                    + (left + box.barEnd * CHAR_WIDTH)
                    + "\" stroke=\"" + colour + (wrong ? "\" stroke-width=\"3" : "")
                    + (box.step.kind() == Step.Kind.HOLE ? "\" stroke-dasharray=\"2 4" : "") + "\"/>\n");
        }
        if (!box.label.isEmpty()) {
            text(left + box.barEnd * CHAR_WIDTH + CHAR_WIDTH / 2, top + 5, box.label, colour);
        }
        text(left + box.textStart * CHAR_WIDTH, top + 21, box.text, BLACK);
    }

    /** Writes a text element. Its {@code textLength} keeps it aligned with the bars in any font. */
    private void text(long x, long y, String text, String colour) {
        out.accept("<text x=\"" + x + "\" y=\"" + y + "\" textLength=\"" + (long) Utf8.columns(text) * CHAR_WIDTH
                + "\" fill=\"" + colour + "\">" + escape(text) + "</text>\n");
    }

    private static void wrap(String note, List<String> lines) {
        StringBuilder line = new StringBuilder();
        for (String word : Messages.visible(note).split(" +", -1)) {
            if (!line.isEmpty() && line.length() + word.length() >= NOTE_COLUMNS) {
                lines.add(line.toString());
                line = new StringBuilder("  ");
            }
            line.append(line.isEmpty() ? "" : " ").append(word);
        }
        lines.add(line.toString());
    }

    private static String escape(String text) {
        return Messages.visible(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace('\uFFFE', '\uFFFD')
                .replace('\uFFFF', '\uFFFD');
    }
}
