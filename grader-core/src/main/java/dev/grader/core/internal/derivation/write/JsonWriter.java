package dev.grader.core.internal.derivation.write;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Writes the JSON format, one step a line. */
final class JsonWriter {
    private JsonWriter() {}

    static void write(Step root, TermPrinter printer, Consumer<String> out) {
        out.accept(opening(root, printer));
        Deque<TraversalFrame> open = new ArrayDeque<>(List.of(new TraversalFrame(root)));
        while (!open.isEmpty()) {
            TraversalFrame at = open.element();
            if (at.hasNext()) {
                out.accept((at.isAtFirst() ? "\n" : ",\n") + TextWriter.indent(open.size()));
                Step step = at.next();
                out.accept(opening(step, printer));
                open.push(new TraversalFrame(step));
            } else {
                open.pop();
                out.accept(at.isAtFirst() ? "}" : "\n" + TextWriter.indent(open.size()) + "]}");
            }
        }
        out.accept("\n");
    }

    private static String opening(Step step, TermPrinter printer) {
        String text = Messages.json(printer.print(step.judgment()));
        String rule = step.rule();
        return switch (step.kind()) {
            case CONDITION -> "{\"condition\": " + text;
            case HOLE -> "{\"conclusion\": " + text + ", \"hole\": true";
            case RULE ->
                "{\"conclusion\": " + text + (rule == null ? "" : ", \"rule\": " + Messages.json(rule))
                        + (step.width() == 0 ? "" : ", \"premises\": [");
        };
    }
}
