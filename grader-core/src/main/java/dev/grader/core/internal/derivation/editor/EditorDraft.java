package dev.grader.core.internal.derivation.editor;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.DerivationReader;
import dev.grader.core.internal.derivation.read.DraftTree;
import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A student's text, read as a tree in which results may still be {@code ?}. Not for two threads at once. */
final class EditorDraft {
    private static final int MOST_STEPS = 3_000;
    private static final int LONGEST_JUDGMENT = 1_000;

    /** A step where it is drawn. {@code below} is the place in the list of the step that it stands above, or -1. */
    record Placed(Step step, int depth, int below, boolean cited) {}

    final CheckContext work;
    final SourceText source;
    final List<Step> roots;
    final List<Placed> placed = new ArrayList<>();

    /** Null unless it is in the text format. */
    final @Nullable DraftTree tree;

    private final boolean cut;

    /** Throws a {@link InputException} if it cannot be read. */
    EditorDraft(SourceText source, CheckContext work) {
        this.source = source;
        this.work = work;
        tree = DraftTree.read(source.bytes(), work);
        if (tree == null) {
            ReaderResult reading = DerivationReader.read(source.bytes(), work.system(), work.parser(), work.terms());
            if (reading.roots.isEmpty()) {
                throw reading.unread.get(0);
            }
            roots = reading.roots;
        } else {
            roots = tree.roots();
        }
        Set<Step> met = new HashSet<>();
        Deque<Placed> pending = new ArrayDeque<>();
        roots.forEach(root -> pending.add(new Placed(root, 0, -1, false)));
        while (!pending.isEmpty() && placed.size() < MOST_STEPS) {
            Placed next = pending.pop();
            boolean cited = !met.add(next.step()) && next.step().width() > 0;
            placed.add(new Placed(next.step(), next.depth(), next.below(), cited));
            for (int i = cited ? -1 : next.step().width() - 1; i >= 0; i--) {
                pending.push(new Placed(next.step().above(i), next.depth() + 1, placed.size() - 1, false));
            }
        }
        cut = !pending.isEmpty();
    }

    TreeView sketch() {
        TermPrinter printer = work.system().printer().spelling(work.parser().abbreviations());
        // A source finds places fast only in the order of the text.
        TreeMap<Integer, SourceText.Position> places = new TreeMap<>();
        placed.stream()
                .flatMap(at -> Stream.of(at.step().span().start(), judgmentEnd(at.step())))
                .sorted()
                .forEachOrdered(offset -> places.put(offset, source.place(offset)));
        List<TreeView.Line> lines = new ArrayList<>();
        for (Placed at : placed) {
            Step step = at.step();
            SourceText.Position start = requireNonNull(places.get(step.span().start()));
            SourceText.Position end = requireNonNull(places.get(judgmentEnd(step)));
            lines.add(new TreeView.Line(
                    at.depth(),
                    at.cited() ? "cited" : step.kind().name().toLowerCase(Locale.ROOT),
                    shown(step, printer),
                    written(step),
                    step.rule(),
                    isOpen(step),
                    start.line(),
                    start.column(),
                    end.line(),
                    end.column()));
        }
        return new TreeView(
                lines, (int) lines.stream().filter(TreeView.Line::open).count(), cut, null);
    }

    /**
     * The largest subtrees in which nothing is open, each as a text of its own. All else but the opening abbreviations is
     * blanked out, so that every place stays where it is.
     */
    List<byte[]> finishedParts(int most) {
        boolean[] open = new boolean[placed.size()];
        for (int i = placed.size() - 1; i >= 0; i--) {
            open[i] |= isOpen(placed.get(i).step());
            if (open[i] && placed.get(i).below() >= 0) {
                open[placed.get(i).below()] = true;
            }
        }
        return IntStream.range(0, tree == null || cut ? 0 : placed.size())
                .filter(i -> !open[i]
                        && placed.get(i).step().kind() == Step.Kind.RULE
                        && placed.get(i).below() >= 0
                        && open[placed.get(i).below()])
                .limit(most)
                .mapToObj(i -> alone(placed.get(i).step()))
                .toList();
    }

    private byte[] alone(Step step) {
        byte[] text = source.bytes();
        int first = roots.get(0).span().start();
        int start = step.span().start();
        String before = Utf8.string(text, first, start).replaceAll("[^\\r\\n]", " ");
        return Utf8.bytes(Utf8.string(text, 0, first)
                + before
                + Utf8.string(text, start, requireNonNull(tree).end(step)));
    }

    static boolean isOpen(Step step) {
        return !step.judgment().isGround();
    }

    static int judgmentEnd(Step step) {
        return step.span().termText().end();
    }

    @Nullable
    Node judgment(Step step) {
        return DraftTree.judgment(step, work);
    }

    /** The parser computes a result such as {@code 1 + 2}, and the drawing must not do that for the student. */
    private String shown(Step step, TermPrinter printer) {
        if (step.kind() == Step.Kind.CONDITION) {
            return written(step);
        }
        try {
            Node judgment = judgment(step);
            boolean printable = isOpen(step)
                    ? judgment != null && Arrays.stream(judgment.outputs()).noneMatch(Term::isGround)
                    : work.parser().isLiteral(step.span().termText(), true);
            return printable ? printer.upTo(requireNonNull(judgment), LONGEST_JUDGMENT) : written(step);
        } catch (InputException notOnItsOwn) {
            return written(step);
        }
    }

    private static String written(Step step) {
        String text = step.span().termText().toString().strip();
        return text.codePointCount(0, text.length()) > LONGEST_JUDGMENT
                ? text.substring(0, text.offsetByCodePoints(0, LONGEST_JUDGMENT)) + "…"
                : text;
    }
}
