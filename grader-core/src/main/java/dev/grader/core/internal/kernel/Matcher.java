package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.term.Binders;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Matches patterns against terms, and instantiates patterns. Bindings are an array indexed by metavariable, with null
 * for one that is unbound.
 *
 * <p>Most patterns match a term in at most one way. A binder or an associative operator can match in several:
 * {@code S1; S2} matches {@code a; b; c} at either semicolon. So matching has two phases. {@link #matchRigid} matches
 * the unambiguous parts and defers the others, and {@link #resolve} then enumerates the ways to match those. A new
 * form of pattern needs only a case in {@link #decompose}.
 */
public final class Matcher {
    /** A part of a pattern that can match in several ways, and the term that it must match. */
    record Deferred(Node pattern, Node term) {}

    /**
     * What to enumerate, and for whom.
     *
     * @param everyName whether to open a binder with every name that can matter, or only with the first that matches
     * @param mentioned terms outside the rule's patterns whose names can matter, such as written side conditions
     * @param test is given the bindings of each way, and returns true to stop
     */
    record Enumeration(boolean everyName, List<Term> mentioned, Predicate<@Nullable Term[]> test) {}

    private final TermFactory terms;
    private final Binders binders;
    /** How many complete matches have been found, by any enumeration. */
    private long matches;

    public Matcher(TermFactory terms) {
        this.terms = terms;
        this.binders = new Binders(terms);
    }

    /** Whether the terms match the results of a goal, in which {@code ?} is the only metavariable. */
    public boolean matchesGoal(Term[] goalResults, Term[] found) {
        Term[] none = {};
        List<Deferred> deferred = matchRigid(goalResults, found, none, List.of());
        return deferred != null && resolve(deferred, none, new Enumeration(false, List.of(), bindings -> true));
    }

    /** Replaces the pattern's bound metavariables by their values. Unbound ones stay. */
    public Term instantiate(Term pattern, @Nullable Term[] bindings) {
        if (!(pattern instanceof Node node) || pattern.isGround()) {
            return valueOf(pattern, bindings);
        }
        Term[] parts = new Term[node.arity()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = instantiate(node.part(i), bindings);
        }
        return terms.node(node.constructor(), parts);
    }

    public Term[] instantiate(Term[] patterns, @Nullable Term[] bindings) {
        Term[] instances = new Term[patterns.length];
        for (int i = 0; i < instances.length; i++) {
            instances[i] = instantiate(patterns[i], bindings);
        }
        return instances;
    }

    /**
     * Matches the unambiguous parts of a pattern, and adds what they bind to {@code bindings}.
     *
     * @return {@code deferred} with the pattern's ambiguous parts appended, or null if the term does not match
     */
    @Nullable
    List<Deferred> matchRigid(Term pattern, Term term, @Nullable Term[] bindings, List<Deferred> deferred) {
        if (pattern instanceof Metavariable meta) {
            return meta == Metavariable.WILDCARD || bind(meta, term, bindings) ? deferred : null;
        }
        if (!(pattern instanceof Node wanted) || pattern.isGround()) {
            return terms.equal(pattern, term) ? deferred : null;
        }
        if (!(term instanceof Node found)
                || wanted.constructor() != found.constructor()
                || wanted.arity() != found.arity()) {
            return null;
        }
        if (wanted.constructor().matchesSeveralWays()) {
            return concat(deferred, List.of(new Deferred(wanted, found)));
        }
        List<Deferred> result = deferred;
        for (int i = 0; result != null && i < wanted.arity(); i++) {
            result = matchRigid(wanted.part(i), found.part(i), bindings, result);
        }
        return result;
    }

    @Nullable
    List<Deferred> matchRigid(Term[] patterns, Term[] found, @Nullable Term[] bindings, List<Deferred> deferred) {
        List<Deferred> result = deferred;
        for (int i = 0; result != null && i < patterns.length; i++) {
            result = matchRigid(patterns[i], found[i], bindings, result);
        }
        return result;
    }

    /** Enumerates the ways of matching the deferred parts. Returns true as soon as the enumeration's test does. */
    boolean resolve(List<Deferred> deferred, @Nullable Term[] bindings, Enumeration enumeration) {
        if (deferred.isEmpty()) {
            matches++;
            return enumeration.test.test(bindings);
        }
        return decompose(deferred, bindings, enumeration, parts -> {
            @Nullable Term[] trial = bindings.clone();
            List<Deferred> inner = matchRigid(deferred.get(0).pattern.parts(), parts, trial, List.of());
            return inner != null && resolve(concat(inner, deferred.subList(1, deferred.size())), trial, enumeration);
        });
    }

    /** Passes each way of splitting the first deferred term into its pattern's slots to {@code test}, until true. */
    private boolean decompose(
            List<Deferred> deferred, @Nullable Term[] bindings, Enumeration enumeration, Predicate<Term[]> test) {
        Deferred first = deferred.get(0);
        return first.pattern.constructor().isAssociative()
                ? cutSequence(first.pattern, first.term, bindings, test)
                : openBinder(deferred, bindings, enumeration, test);
    }

    /** Cuts {@code a; b; c} into {@code a} and {@code b; c}, then into {@code a; b} and {@code c}. */
    private boolean cutSequence(Node pattern, Node sequence, @Nullable Term[] bindings, Predicate<Term[]> test) {
        Constructor operator = pattern.constructor();
        Term front = valueOf(pattern.part(0), bindings);
        Term back = valueOf(pattern.part(1), bindings);
        int shortest = TermFactory.elements(operator, front).size();
        int longest = front instanceof Metavariable meta && meta.mayBe(operator) ? Integer.MAX_VALUE : shortest;
        List<Term> passed = new ArrayList<>();
        for (Term rest = sequence;
                rest instanceof Node node && node.constructor() == operator && passed.size() < longest; ) {
            passed.add(node.part(0));
            rest = node.part(1);
            terms.budget().spend(1);
            // Building the front takes time in proportion to its length, so the back is looked at first.
            if (passed.size() >= shortest
                    && mayMatchBack(back, rest, operator, bindings)
                    && test.test(new Term[] {terms.sequence(operator, passed), rest})) {
                return true;
            }
        }
        return false;
    }

    /** A constant-time test that rules out most cuts: a known back must be equal, and any other must start alike. */
    private boolean mayMatchBack(Term back, Term rest, Constructor operator, @Nullable Term[] bindings) {
        if (back.isGround()) {
            return terms.equal(back, rest);
        }
        Term start = firstElement(valueOf(firstElement(back, operator), bindings), operator);
        return !(start instanceof Node wanted)
                || (firstElement(rest, operator) instanceof Node found && found.constructor() == wanted.constructor());
    }

    private static Term firstElement(Term sequence, Constructor operator) {
        return sequence instanceof Node node && node.constructor() == operator ? node.part(0) : sequence;
    }

    /** Opens the first deferred binder with its own bound name, and then with others: terms are equal up to renaming. */
    private boolean openBinder(
            List<Deferred> deferred, @Nullable Term[] bindings, Enumeration enumeration, Predicate<Term[]> test) {
        Node binder = deferred.get(0).term;
        int slot = binder.constructor().binder();
        if (valueOf(deferred.get(0).pattern.part(slot), bindings) instanceof Name name) {
            return openAs(name, binder, test);
        }
        long before = matches;
        if (test.test(binder.parts())) {
            return true;
        }
        if (!(binder.part(slot) instanceof Name own) || (matches > before && !enumeration.everyName)) {
            return false;
        }
        List<Term> others = new ArrayList<>(enumeration.mentioned);
        deferred.forEach(match -> others.addAll(List.of(match.pattern, match.term)));
        for (Name name : namesThatCanMatter(own, bindings, others)) {
            if (!name.equals(own) && (matches == before || enumeration.everyName) && openAs(name, binder, test)) {
                return true;
            }
        }
        return false;
    }

    /**
     * The names of one sort that are worth trying: those that are free in the bindings or the other terms, and one new
     * name. A rule cannot tell two new names apart, so that one stands for all the rest.
     */
    Set<Name> namesThatCanMatter(Name like, @Nullable Term[] bindings, List<? extends Term> others) {
        List<@Nullable Term> all = new ArrayList<>(Arrays.asList(bindings));
        all.addAll(others);
        Set<Name> names = new LinkedHashSet<>();
        for (Term term : all) {
            for (Name name : term == null ? Set.<Name>of() : binders.freeNames(term)) {
                if (name.sort().equals(like.sort())) {
                    names.add(name);
                }
            }
        }
        names.add(binders.fresh(like, names));
        return names;
    }

    private boolean openAs(Name name, Node binder, Predicate<Term[]> test) {
        Node renamed = binders.rename(binder, name);
        return renamed != null && test.test(renamed.parts());
    }

    private boolean bind(Metavariable meta, Term term, @Nullable Term[] bindings) {
        Term known = bindings[meta.index()];
        if (known != null) {
            return terms.equal(known, term);
        }
        bindings[meta.index()] = term;
        return meta.accepts(term);
    }

    /** The value of a bound metavariable. Any other pattern is returned unchanged. */
    private static Term valueOf(Term pattern, @Nullable Term[] bindings) {
        Term value =
                pattern instanceof Metavariable meta && meta != Metavariable.WILDCARD ? bindings[meta.index()] : null;
        return value == null ? pattern : value;
    }

    private static List<Deferred> concat(List<Deferred> first, List<Deferred> second) {
        if (first.isEmpty()) {
            return second;
        }
        List<Deferred> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
