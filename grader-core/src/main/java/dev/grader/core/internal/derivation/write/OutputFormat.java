package dev.grader.core.internal.derivation.write;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.language.syntax.TermPrinter;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The formats in which a derivation can be written. All but SVG are read back as the same tree. */
public enum OutputFormat {
    TEXT,
    JSON,
    NUMBERED,
    DRAWN,
    LATEX,
    SVG;

    /** Writes a whole file, piece by piece. A tree that is too large for the format is a {@code Fault}. */
    public void write(Step root, TermPrinter printer, Consumer<String> out) {
        write(root, printer, Map.of(), OutputSizeCheck.CHARACTERS, out);
    }

    /**
     * The same for a submission, which is not spelt out to many times its own size. Only a picture shows what is wrong
     * with each faulty step.
     */
    public void write(Step root, TermPrinter printer, Map<Step, String> faults, Consumer<String> out) {
        write(root, printer, faults, OutputSizeCheck.forSubmission(root), out);
    }

    private void write(Step root, TermPrinter printer, Map<Step, String> faults, long room, Consumer<String> out) {
        OutputSizeCheck.require(root, this, room);
        Consumer<String> bounded = new OutputSizeCheck(out);
        switch (this) {
            case TEXT -> new NestedWriter(printer, bounded).text(root);
            case JSON -> new NestedWriter(printer, bounded).json(root);
            case NUMBERED -> NumberedWriter.write(root, printer, bounded);
            case DRAWN -> DrawnWriter.write(root, printer, room, bounded);
            case LATEX -> new LatexWriter(printer, bounded).write(root);
            case SVG -> new SvgWriter(faults, bounded).write(root, printer);
        }
    }

    /** The word for it on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
