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
 * Draws a tree as a picture with no script, style sheet or link in it. A faulty step has a frame, a cross and the
 * number of a note below the tree, so that colour is never the only sign.
 */
final class SvgWriter {
    /** The advance of a monospaced character of size 15. */
    private static final int CELL = 9;

    private static final int LEVEL = 32;
    private static final int NOTE_LINE = 20;
    private static final int MARGIN = 16;
    private static final int NOTE_COLUMNS = 80;
    private static final String INK = "#1a1a1a";
    private static final String RED = "#b00020";

    private final Map<Step, String> faults;
    private final Map<Step, Integer> numbers = new LinkedHashMap<>();
    private final Consumer<String> out;

    SvgWriter(Map<Step, String> faults, Consumer<String> out) {
        this.faults = faults;
        this.out = out;
    }

    void write(Step root, TermPrinter printer) {
        StepBox tree = StepBox.of(root, printer, this::label);
        List<List<StepBox.Placed>> levels = tree.levels();
        List<String> notes = new ArrayList<>();
        numbers.forEach((step, number) -> wrap("✗" + number + " " + faults.get(step), notes));
        long columns = tree.width;
        for (String note : notes) {
            columns = Math.max(columns, Utf8.columns(note));
        }
        long width = columns * CELL + 2 * MARGIN;
        long bottom = MARGIN + (long) levels.size() * LEVEL;
        long height = bottom + (notes.isEmpty() ? 0 : (notes.size() + 1L) * NOTE_LINE) + MARGIN;
        out.accept("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"" + width + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + width + " " + height
                + "\" font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" font-size=\"15\">\n");
        out.accept("<title>A derivation of " + escape(Messages.shorten(tree.text, 200))
                + (numbers.isEmpty() ? "" : ", with " + Messages.count(numbers.size(), "faulty step")) + "</title>\n");
        out.accept("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        for (int i = 0; i < levels.size(); i++) {
            for (StepBox.Placed placed : levels.get(i)) {
                draw(placed.box(), MARGIN + placed.left() * CELL, MARGIN + (long) i * LEVEL);
            }
        }
        for (int i = 0; i < notes.size(); i++) {
            String note = notes.get(i);
            String bare = note.stripLeading();
            text(MARGIN + (long) (note.length() - bare.length()) * CELL, bottom + (i + 2L) * NOTE_LINE - 6, bare, INK);
        }
        out.accept("</svg>\n");
    }

    private String label(Step step) {
        String label = Messages.visible(Messages.shorten(StepBox.label(step), 60));
        if (!faults.containsKey(step)) {
            return label;
        }
        numbers.put(step, numbers.size() + 1);
        return (label + " ✗" + numbers.size()).strip();
    }

    private void draw(StepBox box, long left, long top) {
        boolean faulty = numbers.containsKey(box.step);
        String colour = faulty ? RED : INK;
        if (faulty) {
            out.accept("<rect x=\"" + (left + box.textStart * CELL - 4) + "\" y=\"" + (top + 5) + "\" width=\""
                    + ((box.textEnd - box.textStart) * CELL + 8)
                    + "\" height=\"22\" rx=\"3\" fill=\"#fdecee\" stroke=\""
                    + RED + "\" stroke-dasharray=\"4 2\"/>\n");
        }
        if (box.hasBar()) {
            out.accept("<path d=\"M" + (left + box.barStart * CELL) + " " + top + ".5H" + (left + box.barEnd * CELL)
                    + "\" stroke=\"" + colour + (faulty ? "\" stroke-width=\"3" : "")
                    + (box.step.kind() == Step.Kind.HOLE ? "\" stroke-dasharray=\"2 4" : "") + "\"/>\n");
        }
        if (!box.label.isEmpty()) {
            text(left + box.barEnd * CELL + CELL / 2, top + 5, box.label, colour);
        }
        text(left + box.textStart * CELL, top + 21, box.text, INK);
    }

    /** The stated length keeps text under its bar in whatever font the viewer has. */
    private void text(long x, long y, String text, String colour) {
        out.accept("<text x=\"" + x + "\" y=\"" + y + "\" textLength=\"" + (long) Utf8.columns(text) * CELL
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
