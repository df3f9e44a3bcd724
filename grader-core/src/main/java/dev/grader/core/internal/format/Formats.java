package dev.grader.core.internal.format;

import dev.grader.core.internal.format.drawn.DrawnReader;
import dev.grader.core.internal.format.latex.LatexReader;
import dev.grader.core.internal.format.numbered.NumberedReader;
import dev.grader.core.internal.format.reading.Blanks;
import dev.grader.core.internal.format.reading.Definitions;
import dev.grader.core.internal.format.reading.Reading;
import dev.grader.core.internal.format.reading.Vocabulary;
import dev.grader.core.internal.rules.RuleSystem;
import dev.grader.core.internal.syntax.TermParser;
import dev.grader.core.internal.term.Terms;
import dev.grader.core.internal.text.Fault;
import java.util.List;

/** Tells a submission's format from its content, and reads it. */
public final class Formats {
    private Formats() {}

    /** The trees in decoded text: at least one, read or not. Any other text is a {@link Fault}. */
    public static Reading read(byte[] text, RuleSystem system, TermParser parser, Terms terms) {
        Reading reading = byFormat(text, system, parser, terms);
        if (reading.roots.isEmpty() && reading.unread.isEmpty()) {
            throw Fault.syntax("Expected a derivation, but the file has none.", 0);
        }
        return reading;
    }

    private static Reading byFormat(byte[] text, RuleSystem system, TermParser parser, Terms terms) {
        Blanks blanks = new Blanks(text, parser.grammar().comments());
        Format format = Format.of(text, blanks);
        if (format == Format.TEXT) {
            return Reading.of(new TextReader(text, parser, terms.budget(), null).read());
        }
        if (format == Format.JSON) {
            return Reading.of(List.of(new JsonReader(text, parser).read()));
        }
        Vocabulary vocabulary = new Vocabulary(system, parser, terms.budget());
        if (format == Format.LATEX) {
            return new LatexReader(text, new Definitions(text, blanks, parser).read(0), vocabulary).read();
        }
        return format == Format.DRAWN
                ? new DrawnReader(text, vocabulary).read()
                : new NumberedReader(text, vocabulary, terms).read();
    }
}
