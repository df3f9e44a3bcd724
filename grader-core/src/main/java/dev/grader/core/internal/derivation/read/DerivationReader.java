package dev.grader.core.internal.derivation.read;

import dev.grader.core.internal.derivation.read.common.AbbreviationReader;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.common.WhitespaceSkipper;
import dev.grader.core.internal.derivation.read.drawn.DrawnReader;
import dev.grader.core.internal.derivation.read.latex.LatexReader;
import dev.grader.core.internal.derivation.read.numbered.NumberedReader;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermParser;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import java.util.List;

/** Detects a submission's format from its content, and calls the reader for that format. */
public final class DerivationReader {
    private DerivationReader() {}

    /**
     * Reads the trees in decoded text. The result has at least one root or one failure: a text with no tree at all
     * throws {@link InputException}.
     */
    public static ReaderResult read(byte[] text, RuleSystem system, TermParser parser, TermFactory terms) {
        ReaderResult result = byFormat(text, system, parser, terms);
        if (result.roots.isEmpty() && result.failures.isEmpty()) {
            throw InputException.syntax("Expected a derivation, but the file has none.", 0);
        }
        return result;
    }

    private static ReaderResult byFormat(byte[] text, RuleSystem system, TermParser parser, TermFactory terms) {
        WhitespaceSkipper whitespace = new WhitespaceSkipper(text, parser.grammar());

        Budget budget = terms.budget();
        return switch (InputFormat.of(text, whitespace, system)) {
            case TEXT -> ReaderResult.of(new TextReader(text, system, parser, budget, null).read());
            case JSON -> ReaderResult.of(List.of(new JsonReader(text, parser).read()));
            case DRAWN -> new DrawnReader(text, new SystemLookup(system, parser, budget)).read();
            case NUMBERED -> new NumberedReader(text, new SystemLookup(system, parser, budget), terms).read();
            case LATEX -> {
                int start = new AbbreviationReader(text, whitespace, parser).read(0);
                yield new LatexReader(text, start, new SystemLookup(system, parser, budget)).read();
            }
        };
    }
}
