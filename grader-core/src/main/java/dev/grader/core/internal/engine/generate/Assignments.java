package dev.grader.core.internal.engine.generate;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.BuiltinSort;
import dev.grader.core.internal.language.grammar.Layout;
import dev.grader.core.internal.language.grammar.SortDefinition;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A language's assignment and its sequence of commands, which are recognised by their shapes: {@code x := e} has a key
 * of the store and a term that may be a number, and {@code c ; c} starts and ends with a program.
 *
 * @param variables the sort of the store's keys
 */
record Assignments(BuiltinSort.Names variables, Constructor assignment, Constructor sequence) {
    /** Returns null if the language has no store, or lacks one of the two productions. */
    static @Nullable Assignments of(RuleSystem system) {
        SortHierarchy sorts = system.grammar().sorts();
        int subject = SubjectSlot.of(system, system.mainJudgment());
        if (subject < 0) {
            return null;
        }
        Sort program = system.mainJudgment().slotSort(subject);
        for (SortDefinition store : sorts.all()) {
            if (store.builtin() instanceof BuiltinSort.Maps maps
                    && sorts.definition(maps.key()).builtin() instanceof BuiltinSort.Names variables) {
                long numbers = system.grammar().literalSorts().naturals();
                Constructor assignment = binary(
                        sorts.forms(program),
                        layout -> layout.sorts().get(0).equals(maps.key())
                                && (layout.sorts().get(1).bit() & numbers) != 0);
                Constructor sequence = binary(
                        sorts.forms(program),
                        layout -> layout.isSlot(0)
                                && layout.sorts().stream().allMatch(sort -> sorts.isWithin(sort, program))
                                && (layout.size() == 2 || layout.item(1).text().equals(";")));
                return assignment == null || sequence == null ? null : new Assignments(variables, assignment, sequence);
            }
        }
        return null;
    }

    private static @Nullable Constructor binary(List<SyntaxForm> forms, Predicate<Layout> fits) {
        return forms.stream()
                .filter(form -> form.layout().sorts().size() == 2 && fits.test(form.layout()))
                .map(SyntaxForm::constructor)
                .findFirst()
                .orElse(null);
    }

    /** Returns {@code name := value ; rest}. */
    Node before(Term rest, Name name, Term value, TermFactory terms) {
        return terms.node(sequence, terms.node(assignment, name, value), rest);
    }
}
