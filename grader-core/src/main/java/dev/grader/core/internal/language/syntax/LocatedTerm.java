package dev.grader.core.internal.language.syntax;

import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import java.util.List;

/**
 * A term with the range of text that it was parsed from.
 *
 * @param term the term
 * @param start where it starts, outer brackets aside
 * @param end where it ends
 * @param parts the terms written inside it; with a notation, these may differ from the term's own parts
 */
public record LocatedTerm(Term term, int start, int end, List<LocatedTerm> parts) {
    /** Returns the located subterm in this slot, or this term if that subterm has no text of its own. */
    public LocatedTerm part(int slot) {
        if (!(term instanceof Node node) || slot >= node.arity()) {
            return this;
        }
        int twinsBefore = 0;
        for (int i = 0; i < slot; i++) {
            twinsBefore += node.part(i) == node.part(slot) ? 1 : 0;
        }
        for (LocatedTerm part : parts) {
            if (part.term == node.part(slot) && twinsBefore-- == 0) {
                return part;
            }
        }
        return this;
    }
}
