package dev.grader.core.internal.derivation.write;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.language.syntax.TermPrinter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Writes the text format, one step a line. */
public final class TextWriter {
    /** Indenting further would make the text of a deep tree quadratic in its depth. */
    private static final int DEEPEST_INDENT = 40;

    private TextWriter() {}

    public static void write(Step root, TermPrinter printer, Consumer<String> out) {
        Deque<Step> open = new ArrayDeque<>();
        Deque<Integer> written = new ArrayDeque<>();
        for (Step step = root; step != null; ) {
            out.accept(indent(open.size()) + printer.print(step.judgment()) + ending(step));
            if (step.width() > 0) {
                open.push(step);
                written.push(0);
                out.accept("\n");
            }
            while (!open.isEmpty() && written.element() == open.element().width()) {
                open.pop();
                written.pop();
                out.accept("\n" + indent(open.size()) + "}");
            }
            step = null;
            if (!open.isEmpty()) {
                int position = written.pop();
                written.push(position + 1);
                out.accept(position == 0 ? "" : ";\n");
                step = open.element().above(position);
            }
        }
        out.accept("\n");
    }

    private static String ending(Step step) {
        return switch (step.kind()) {
            case CONDITION -> "";
            case HOLE -> " ?";
            case RULE -> " by " + (step.rule() == null ? "_" : step.rule()) + (step.width() == 0 ? " {}" : " {");
        };
    }

    static String indent(int depth) {
        return "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    }
}
