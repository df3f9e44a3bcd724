package dev.grader.core.internal.language.grammar;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A second spelling of a term or a judgment.
 *
 * @param layout how it is written
 * @param meaning a pattern whose metavariable number {@code i} is the layout's slot number {@code i}
 * @param printed whether a term that can be written so is printed so
 */
public record Notation(Layout layout, Term meaning, boolean printed) {
    public boolean isJudgment() {
        return meaning instanceof Node node && node.constructor().role() == Constructor.Role.JUDGMENT;
    }

    /** The slots that stand in the judgment's results, a bit each. */
    public long results() {
        long results = 0;
        Deque<Term> pending = new ArrayDeque<>(List.of(((Node) meaning).outputs()));
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            if (term instanceof Metavariable meta) {
                results |= 1L << meta.index();
            } else if (term instanceof Node node) {
                pending.addAll(List.of(node.parts()));
            }
        }
        return results;
    }
}
