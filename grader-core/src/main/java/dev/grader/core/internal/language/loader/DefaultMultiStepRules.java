package dev.grader.core.internal.language.loader;

import dev.grader.core.internal.kernel.rule.Rule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.language.syntax.MetavariableTable;
import java.util.Arrays;
import java.util.List;

/** The rules of a {@code repeats} judgment for which the rule file gives none: no step, and one step followed by more. */
final class DefaultMultiStepRules {
    private DefaultMultiStepRules() {}

    static List<Rule> of(Constructor many, Constructor step, String location, SortHierarchy sorts, TermFactory terms) {
        MetavariableTable scope = new MetavariableTable(sorts);
        Term[] start = configuration(many, "", scope);
        Rule reflexive = new Rule(
                List.of("Refl"), List.of(), terms.judgment(many, start, start), scope.all(), List.of(), location);
        Term[] middle = configuration(many, "'", scope);
        Term[] end = configuration(many, "''", scope);
        List<Node> premises = List.of(terms.judgment(step, start, middle), terms.judgment(many, middle, end));
        return List.of(
                reflexive,
                new Rule(
                        List.of("Step"), premises, terms.judgment(many, start, end), scope.all(), List.of(), location));
    }

    private static Term[] configuration(Constructor many, String primes, MetavariableTable scope) {
        return Arrays.stream(many.inputs())
                .mapToObj(many::slotSort)
                .map(sort -> scope.unused(sort.name() + primes, sort))
                .toArray(Term[]::new);
    }
}
