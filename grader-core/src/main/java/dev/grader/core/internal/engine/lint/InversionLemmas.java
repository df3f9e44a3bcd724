package dev.grader.core.internal.engine.lint;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.generate.SubjectSlot;
import dev.grader.core.internal.engine.solve.Unifier;
import dev.grader.core.internal.kernel.Matcher;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.SortDefinition;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import dev.grader.core.internal.language.syntax.TermPrinter;
import dev.grader.core.internal.text.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** States a system's inversion lemmas: for each form that a judgment's subject can take, what must then hold. */
public final class InversionLemmas {
    private final RuleSystem system;
    private final SortHierarchy sorts;
    private final TermFactory terms;
    private final TermPrinter printer;
    private final List<String> lines = new ArrayList<>();

    private InversionLemmas(RuleSystem system) {
        this.system = system;
        sorts = system.grammar().sorts();
        terms = TermFactory.nonInterning(
                system.grammar().literalSorts(), new Budget("Inverting these rules", 100_000_000));
        printer = system.printer();
    }

    public static List<String> of(RuleSystem system) {
        InversionLemmas inversions = new InversionLemmas(system);
        for (SyntaxForm judgment : system.grammar().judgments()) {
            inversions.invert(judgment);
        }
        return inversions.lines;
    }

    /** One case of the subject: a production, perhaps with a particular operator, or a built-in sort. */
    private record Shape(
            @Nullable SyntaxForm form, @Nullable Node operator, Sort sort) {}

    private void invert(SyntaxForm judgment) {
        Constructor relation = judgment.constructor();
        int subject = SubjectSlot.of(system, relation);
        boolean splits = subject >= 0
                && Arrays.stream(system.rulesOf(relation))
                        .anyMatch(rule -> rule.source.conclusion().part(subject) instanceof Node);
        for (Shape shape : splits ? shapes(relation.slotSort(subject)) : Collections.<Shape>singletonList(null)) {
            List<String> cases = new ArrayList<>();
            for (CompiledRule rule : system.rulesOf(relation)) {
                String because = new Lemma(judgment, subject, shape).by(rule);
                cases.addAll(because == null ? List.of() : List.of("  (" + rule.name() + ") " + because));
            }
            String assumed = printer.print(new Lemma(judgment, subject, shape).judgment);
            lines.add(
                    cases.isEmpty()
                            ? "Nothing of the form " + assumed + " is derivable."
                            : "If " + assumed + ", then" + (cases.size() > 1 ? " one of:" : ":"));
            lines.addAll(cases);
            lines.add("");
        }
    }

    private List<Shape> shapes(Sort sort) {
        List<Shape> shapes = new ArrayList<>();
        for (SortDefinition part : sorts.parts(sort)) {
            shapes.addAll(part.builtin() == null ? List.of() : List.of(new Shape(null, null, part.sort())));
        }
        for (SyntaxForm form : sorts.forms(sort)) {
            int at = system.grammar().operatorAt(form.layout());
            for (SyntaxForm operator :
                    at < 0 ? List.<SyntaxForm>of() : sorts.forms(form.layout().sort(at))) {
                shapes.add(new Shape(form, operator.constructor().constant(), sort));
            }
            shapes.addAll(at < 0 ? List.of(new Shape(form, null, sort)) : List.of());
        }
        return shapes;
    }

    /** The most general judgment of one shape, to be unified with one rule's conclusion. */
    private final class Lemma {
        final Node judgment;
        private final Unifier unifier = new Unifier(terms, sorts);
        private final List<Metavariable> given = new ArrayList<>();
        private final Set<String> names = new HashSet<>();

        Lemma(SyntaxForm form, int subject, @Nullable Shape shape) {
            List<String> own = form.layout().slotNames();
            Term[] parts = new Term[own.size()];
            for (int slot = 0; slot < parts.length; slot++) {
                parts[slot] = slot == subject && shape != null
                        ? Metavariable.WILDCARD
                        : given(own.get(slot), form.constructor().slotSort(slot));
            }
            if (shape != null) {
                parts[subject] = instance(shape);
            }
            judgment = terms.node(form.constructor(), parts);
        }

        private Term instance(Shape shape) {
            SyntaxForm form = shape.form();
            if (form == null) {
                return given(shape.sort().name(), shape.sort());
            }
            List<Sort> slots = form.layout().sorts();
            Term[] parts = new Term[slots.size()];
            for (int i = 0; i < parts.length; i++) {
                Sort sort = slots.get(i);
                int count = Collections.frequency(slots, sort);
                String number = count > 1 ? Integer.toString(Collections.frequency(slots.subList(0, i + 1), sort)) : "";
                boolean isOperator = shape.operator() != null
                        && i == form.layout().slotAt(system.grammar().operatorAt(form.layout()));
                parts[i] = isOperator ? requireNonNull(shape.operator()) : given(sort.name() + number, sort);
            }
            return terms.node(form.constructor(), parts);
        }

        private Metavariable given(String name, Sort sort) {
            given.add(named(name, sort));
            return given.get(given.size() - 1);
        }

        private Metavariable named(String wanted, Sort sort) {
            String name = wanted;
            while (!names.add(name)) {
                name += "'";
            }
            return unifier.unknown(name, sort);
        }

        /** What holds if the judgment was derived by this rule; null if it cannot have been. */
        @Nullable
        String by(CompiledRule rule) {
            Term[] own = rule.source.metavariables().stream()
                    .map(meta -> named(meta.toString(), meta.sort()))
                    .toArray(Term[]::new);
            Matcher matcher = new Matcher(terms);
            if (!unifier.unify(matcher.instantiate(rule.source.conclusion(), own), judgment)) {
                return null;
            }
            List<String> facts = new ArrayList<>();
            Set<Metavariable> hidden = new LinkedHashSet<>();
            for (Metavariable meta : given) {
                Term value = unifier.resolve(meta);
                facts.addAll(
                        value == meta
                                ? List.of()
                                : List.of(meta + " = "
                                        + (value.size() == 1
                                                        && printer.print(value).isEmpty()
                                                ? "ε"
                                                : printer.print(value))));
                hidden.addAll(unifier.unknownsIn(value));
            }
            for (Node line : rule.source.above()) {
                Term fact = unifier.resolve(matcher.instantiate(line, own));
                facts.add(printer.print(fact));
                hidden.addAll(unifier.unknownsIn(fact));
            }
            given.forEach(hidden::remove);
            String some = hidden.isEmpty()
                    ? ""
                    : "for some "
                            + String.join(
                                    ", ",
                                    hidden.stream().map(Metavariable::toString).toList()) + ":  ";
            return facts.isEmpty() ? "nothing further" : some + String.join("  and  ", facts);
        }
    }
}
