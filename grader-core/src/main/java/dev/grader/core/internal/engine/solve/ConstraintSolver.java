package dev.grader.core.internal.engine.solve;

import dev.grader.core.internal.kernel.term.Binders;
import dev.grader.core.internal.kernel.term.Builtin;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.FiniteMaps;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.kernel.term.TypeSchemes;
import dev.grader.core.internal.language.grammar.BuiltinSort;
import dev.grader.core.internal.language.grammar.SortDefinition;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Performs a rule's side conditions and computations during a search, when their terms may still contain unknowns. */
final class ConstraintSolver {
    /** The outcome of an operation. */
    enum Status {
        HOLDS,
        FAILS,
        /** Its inputs are not known well enough yet, so it must be tried again later. */
        WAITS
    }

    private final SolverEvaluator evaluator;
    private final TermFactory terms;
    private final Unifier unifier;
    private final SortHierarchy sorts;
    private final SmallestTerms smallest;
    private final Set<String> taken = new HashSet<>();

    ConstraintSolver(SolverEvaluator evaluator, Unifier unifier) {
        this.evaluator = evaluator;
        this.unifier = unifier;
        terms = evaluator.terms();
        sorts = evaluator.system().grammar().sorts();
        smallest = new SmallestTerms(evaluator.system().syntax(), terms);
    }

    /** Makes sure that no invented name is one of this term's free names. */
    void avoid(Term term) {
        new Binders(terms).freeNames(term).forEach(name -> taken.add(name.text()));
    }

    /** Performs a built-in or a function. The inputs must have been resolved by the unifier. */
    Status take(Constructor relation, Term[] inputs, Term output) {
        Builtin builtin = relation.builtin();
        if (builtin == Builtin.IDENTITY) {
            return status(unifier.unify(inputs[0], output));
        }
        if (builtin == Builtin.INSTANCE && !(inputs[0].isGround() && inputs[1].isGround())) {
            return instantiate(inputs[0], inputs[1]);
        }
        if (builtin == Builtin.GENERALISES && inputs[0] instanceof Metavariable scheme) {
            return status(unifier.unify(scheme, generalise(inputs[1], inputs[2], scheme.sort())));
        }
        if (builtin == Builtin.GENERALISES && inputs[0].isGround() && !inputs[1].isGround()) {
            // The scheme's own names are one choice among many. The kernel checks in the end that they are fresh.
            unifier.incomplete = true;
            return status(unifier.unify(new TypeSchemes(terms).open(inputs[0], name -> name), inputs[1]));
        }
        if (builtin == Builtin.UNEQUAL && output == terms.truthValue(true) && terms.equal(inputs[0], inputs[1])) {
            return Status.FAILS;
        }
        if (!Arrays.stream(inputs).allMatch(Term::isGround) && !needsOnlyKeys(builtin, inputs)) {
            return Status.WAITS;
        }
        Term value = builtin == Builtin.UPDATE && FiniteMaps.isMap(inputs[0])
                ? FiniteMaps.update(terms, (Node) inputs[0], inputs[1], inputs[2])
                : evaluator.value(relation, inputs);
        return status(value != null && unifier.unify(value, output));
    }

    /** {@code scheme ≽ type}, where one of them has unknowns. It waits until it is known where the quantifiers end. */
    private Status instantiate(Term scheme, Term type) {
        Term body = new TypeSchemes(terms).open(scheme, name -> unknownFor(name, type));
        if (mayBeQuantified(body) || (type instanceof Node && mayBeQuantified(type))) {
            return Status.WAITS;
        }
        unifier.incomplete |= mayBeQuantified(type);
        return status(unifier.unify(body, type));
    }

    private boolean mayBeQuantified(Term term) {
        return term instanceof Metavariable unknown
                ? unknown.isSorted()
                        && sorts.forms(unknown.sort()).stream()
                                .anyMatch(form -> form.constructor().isQuantifier())
                : term instanceof Node node && node.constructor().isQuantifier();
    }

    /**
     * A value for an unconstrained unknown: a new name, or the smallest term of its sort. Null if the sort is empty.
     */
    @Nullable
    Term anything(Metavariable unknown) {
        return sorts.definition(unknown.sort()).builtin() instanceof BuiltinSort.Names kind
                ? invent(kind)
                : smallest.of(unknown.sort());
    }

    /** Whether it is an operation on a map whose keys are known, so that the map's values do not matter. */
    private static boolean needsOnlyKeys(@Nullable Builtin builtin, Term[] inputs) {
        if (builtin == Builtin.LOOKUP || builtin == Builtin.UPDATE) {
            return FiniteMaps.isMap(inputs[0]) && inputs[1].isGround();
        }
        if (builtin == Builtin.IN_DOMAIN || builtin == Builtin.NOT_IN_DOMAIN) {
            return FiniteMaps.isMap(inputs[1]) && inputs[0].isGround();
        }
        return false;
    }

    private static Status status(boolean holds) {
        return holds ? Status.HOLDS : Status.FAILS;
    }

    /** An unknown to instantiate a quantified name with: one of the narrowest compound sort that includes the name. */
    private Term unknownFor(Name name, Term instance) {
        Sort best = null;
        for (SortDefinition definition : sorts.all()) {
            Sort sort = definition.sort();
            if (name.isA(sort) && !sorts.forms(sort).isEmpty() && (best == null || sorts.isWithin(sort, best))) {
                best = sort;
            }
        }
        return best == null ? instance : unifier.unknown(best.name(), best);
    }

    /** Let-generalisation: each unknown that is in the term and not in the context becomes a new quantified name. */
    private Term generalise(Term term, Term context, Sort wanted) {
        Set<Metavariable> local = unifier.unknownsIn(term);
        local.removeAll(unifier.unknownsIn(context));
        List<Name> names = new ArrayList<>();
        for (Metavariable unknown : local) {
            for (SortDefinition part : sorts.parts(unknown.sort())) {
                if (part.builtin() instanceof BuiltinSort.Names kind
                        && (part.sort().bit() & terms.literalSorts().bindable()) != 0) {
                    Name name = invent(kind);
                    names.addAll(unifier.unify(unknown, name) ? List.of(name) : List.of());
                    break;
                }
            }
        }
        Term scheme = unifier.resolve(term);
        for (int i = names.size() - 1; i >= 0; i--) {
            scheme = bind(names.get(i), scheme, wanted);
        }
        return scheme;
    }

    private Term bind(Name name, Term body, Sort wanted) {
        for (SyntaxForm form : sorts.forms(wanted)) {
            Constructor binder = form.constructor();
            if (binder.isQuantifier()) {
                Node bound = binder.binder() == 0 ? terms.node(binder, name, body) : terms.node(binder, body, name);
                if (bound.isA(wanted)) {
                    return bound;
                }
            }
        }
        return body;
    }

    private Name invent(BuiltinSort.Names kind) {
        List<Name> names = smallest.names(kind, taken.size() + 1);
        terms.budget().spend(names.size());
        names.removeIf(name -> taken.contains(name.text()));
        taken.add(names.get(0).text());
        return names.get(0);
    }
}
