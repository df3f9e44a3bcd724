package dev.grader.core.internal.explain;

import dev.grader.core.internal.derivation.Step;
import dev.grader.core.internal.kernel.Workspace;
import dev.grader.core.internal.syntax.Located;
import dev.grader.core.internal.syntax.Printer;
import dev.grader.core.internal.term.Term;
import dev.grader.core.internal.text.Phrase;
import dev.grader.core.internal.text.Utf8;
import dev.grader.core.internal.text.Wording;
import dev.grader.core.internal.text.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows terms in the notation of the step that is being explained: as its student spelt them, where they did. */
final class Voice {
    private static final int LONGEST_SPELLING = 120;

    /** For the rule's own patterns: just the student's choice between ASCII and symbols. */
    final Printer patterns;

    private final Workspace work;
    private final Printer printer;
    private final Map<Term, String> spelt = new HashMap<>();
    private final Map<Step, Located> located = new HashMap<>();

    Voice(Workspace work, Step step) {
        this.work = work;
        learn(step);
        for (int i = 0; i < Math.min(step.width(), 8); i++) {
            learn(step.above(i));
        }
        Printer plain = work.system().printer();
        patterns = usesSymbols(step.written().phrase().toString()) ? plain : plain.ascii();
        spelt.putAll(work.parser().abbreviations());
        printer = patterns.spelling(spelt);
    }

    /** A term in a sentence, marked off unless it is a single word. */
    String show(Term term) {
        return Wording.marked(printer.brief(term));
    }

    /** A term with its parts spelt out one level further than its abbreviation would show. */
    String showInFull(Term term) {
        return Wording.marked(patterns.brief(term));
    }

    Term fill(Term pattern, @Nullable Term[] bindings, boolean computed) {
        return Filling.of(pattern, bindings, computed, work);
    }

    /** The part of a step's judgment that these slots lead to, or as near to it as the text goes. */
    Mark mark(Step step, List<Integer> path, String note) {
        Located at = locate(step);
        boolean exact = true;
        for (int i = 0; exact && i < path.size(); i++) {
            Located part = at.part(path.get(i));
            exact = part.term() != at.term();
            at = part;
        }
        Phrase phrase = step.written().phrase();
        int start = at.start();
        while (start < at.end() && Words.isSpace(phrase.bytes()[start])) {
            start++;
        }
        int end = at.end() == phrase.bytes().length || at.end() == 0
                ? phrase.origin(at.end())
                : phrase.origin(at.end() - 1) + 1;
        return new Mark(phrase.origin(start), end, exact ? note : "");
    }

    private Located locate(Step step) {
        Located known = located.get(step);
        if (known == null) {
            known = work.parser().locate(step.written().phrase(), step.kind() == Step.Kind.CONDITION);
            located.put(step, known);
        }
        return known;
    }

    private void learn(Step step) {
        byte[] text = step.written().phrase().bytes();
        Deque<Located> pending = new ArrayDeque<>(List.of(locate(step)));
        Term whole = pending.element().term();
        while (!pending.isEmpty()) {
            Located at = pending.pop();
            if (at.term().size() > 1 && at.end() - at.start() <= LONGEST_SPELLING) {
                spelt.putIfAbsent(
                        at.term() == whole ? step.judgment() : at.term(),
                        Utf8.string(text, at.start(), at.end()).strip().replaceAll("\\s+", " "));
            }
            pending.addAll(at.parts());
        }
    }

    /** Letters such as σ are names, and say nothing about how the student types an arrow. */
    private static boolean usesSymbols(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80 && !Words.continues(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
