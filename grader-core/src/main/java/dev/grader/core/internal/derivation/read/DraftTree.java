package dev.grader.core.internal.derivation.read;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.common.WhitespaceSkipper;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Utf8;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A tree in the text format that is still being built, so that a {@code ?} may stand inside a judgment. It is for
 * drawing and editing, and is never judged.
 */
public final class DraftTree {
    /** One that ends a word, as in {@code zero?}, is the language's own. */
    private static final Pattern UNKNOWN = Pattern.compile("(?<![\\p{L}\\p{N}])\\?");

    private final Node standIn;
    private final IdentityHashMap<Step, Integer> ends = new IdentityHashMap<>();
    private List<Step> roots = List.of();

    private DraftTree(Node standIn) {
        this.standIn = standIn;
    }

    /** Null if the text is in another format; a {@link InputException} if even this cannot be read. */
    public static @Nullable DraftTree read(byte[] text, CheckContext work) {
        if (InputFormat.of(text, new WhitespaceSkipper(text, work.parser().grammar())) != InputFormat.TEXT) {
            return null;
        }
        Constructor main = work.system().mainJudgment();
        Term[] unknown = new Term[main.inputs().length + main.outputs().length];
        Arrays.fill(unknown, Metavariable.WILDCARD);
        DraftTree tree = new DraftTree(work.terms().node(main, unknown));
        tree.roots = new TextReader(text, work.parser(), work.terms().budget(), tree).read();
        return tree;
    }

    /** A step's judgment, whose results may be {@code ?}; null if more than its results is open. */
    public static @Nullable Node judgment(Step step, CheckContext work) {
        try {
            return step.judgment().isGround()
                    ? step.judgment()
                    : work.parser().goal(step.span().termText());
        } catch (InputException open) {
            return null;
        }
    }

    public List<Step> roots() {
        return roots;
    }

    /** The offset just after a step's closing brace, or a hole's mark. */
    public int end(Step step) {
        return requireNonNull(ends.get(step));
    }

    /** What a step gets for a judgment, if the text that cannot be read has a {@code ?} in it. */
    @Nullable
    Node standIn(byte[] text, int length) {
        return UNKNOWN.matcher(Utf8.string(text, 0, length)).find() ? standIn : null;
    }

    void ended(Step step, int offset) {
        ends.put(step, offset);
    }
}
