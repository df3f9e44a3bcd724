package dev.grader.core;

import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A derivation that can be written in any format. It comes from {@link Semantics#derive} or {@link Semantics#parse},
 * and in the second case it may be wrong or incomplete. Immutable and thread-safe.
 *
 * <pre>{@code
 * ProofTree tree = calc.derive("+ 1 2 => ?").tree().orElseThrow();
 * tree.write(ProofTree.Format.LATEX, System.out::print);
 * }</pre>
 */
public final class ProofTree {
    /** The output formats. All but {@link #SVG} can be read back as the same tree. Later releases may add formats. */
    public enum Format {
        /** Nested text: {@code conclusion by Rule { premise; premise }}. */
        TEXT,
        /** Nested JSON objects. */
        JSON,
        /** One numbered line for each step, which cites its premises by number. */
        NUMBERED,
        /** Plain text with horizontal bars, as on a slide. */
        DRAWN,
        /** LaTeX source. */
        LATEX,
        /** A picture, in which the wrong steps of a parsed tree are marked. */
        SVG;

        /** Returns the name in lower case, as the command line spells it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Step root;
    private final RuleSystem system;
    private final TermPrinter printer;

    /** The message for each wrong step of a parsed tree. Null for a derived tree, which may be written out larger. */
    private final @Nullable Map<Step, String> stepErrors;

    ProofTree(Step root, RuleSystem system, TermPrinter printer, @Nullable Map<Step, String> stepErrors) {
        this.root = root;
        this.system = system;
        this.printer = printer;
        this.stepErrors = stepErrors;
    }

    /** Returns the same tree with its symbols spelt in ASCII, such as {@code =>} for {@code ⇓}. */
    public ProofTree inAscii() {
        return new ProofTree(root, system, printer.ascii(), stepErrors);
    }

    /**
     * Passes the text to {@code out} piece by piece, so that a very large tree is never in memory as one string.
     *
     * @throws GraderException if the tree is too large for the format
     */
    public void write(Format format, Consumer<String> out) {
        OutputFormat writer = OutputFormat.valueOf(format.name());
        try {
            if (stepErrors == null) {
                writer.write(root, printer, out);
            } else {
                writer.write(root, system, printer, stepErrors, out);
            }
        } catch (InputException tooLarge) {
            throw new GraderException(tooLarge.getMessage(), tooLarge);
        }
    }
}
