package dev.grader.core.internal.derivation.write;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.Utf8;
import java.util.List;
import java.util.function.Consumer;

/** Draws a tree in plain text, premises over a bar. */
final class DrawnWriter {
    private DrawnWriter() {}

    static void write(Step root, TermPrinter printer, RuleNames names, long limit, Consumer<String> out) {
        List<List<StepBox.Placed>> levels =
                StepBox.of(root, printer, step -> names.label(step, "")).levels();
        // Where dashes start a comment, a bar of dashes would not be read back.
        boolean dashesComment = printer.grammar().comments().stream()
                .anyMatch(comment -> comment.open().matches("-+"));
        String stroke = dashesComment ? "=" : "-";
        long area = 0;
        for (List<StepBox.Placed> level : levels) {
            StepBox.Placed last = level.get(level.size() - 1);
            area += 2 * (last.left() + last.box().barEnd);
        }
        if (area > limit) {
            throw OutputSizeCheck.tooLarge(limit, true);
        }
        for (List<StepBox.Placed> level : levels) {
            Row bars = new Row();
            Row texts = new Row();
            for (StepBox.Placed placed : level) {
                StepBox box = placed.box();
                if (box.hasBar()) {
                    String bar = stroke.repeat((int) (box.barEnd - box.barStart));
                    bars.put(placed.left() + box.barStart, box.label.isEmpty() ? bar : bar + " " + box.label);
                }
                texts.put(placed.left() + box.textStart, box.text);
            }
            out.accept(bars.line() + texts.line());
        }
    }

    private static final class Row {
        private final StringBuilder text = new StringBuilder();
        private long reached;

        void put(long column, String piece) {
            text.append(" ".repeat((int) (column - reached))).append(piece);
            reached = column + Utf8.columns(piece);
        }

        String line() {
            return text.isEmpty() ? "" : text + "\n";
        }
    }
}
