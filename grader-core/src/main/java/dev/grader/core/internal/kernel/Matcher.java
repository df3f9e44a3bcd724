package dev.grader.core.internal.kernel;

import dev.grader.core.internal.kernel.term.Binders;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Metavariable;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Matches patterns against terms, and fills them in. Bindings are an array, by metavariable index. */
public final class Matcher {
    private final TermFactory terms;
    private final Binders binders;

    public Matcher(TermFactory terms) {
        this.terms = terms;
        this.binders = new Binders(terms);
    }

    /** Binds the pattern's metavariables so that it is the term. If it fails, some may be left bound. */
    public boolean match(Term pattern, Term term, @Nullable Term[] bindings) {
        if (pattern instanceof Metavariable meta) {
            return meta == Metavariable.WILDCARD || bind(meta, term, bindings);
        }
        if (pattern.isGround()) {
            return terms.equal(pattern, term);
        }
        Node wanted = (Node) pattern;
        if (!(term instanceof Node found) || !sameTop(wanted, found)) {
            return false;
        }
        if (wanted.constructor().isAssociative()) {
            return matchSequence(wanted, found, bindings);
        }
        return wanted.constructor().isBinder()
                ? matchBinder(wanted, found, bindings)
                : matchParts(wanted, found, bindings);
    }

    public boolean match(Term[] patterns, Term[] found, @Nullable Term[] bindings) {
        for (int i = 0; i < patterns.length; i++) {
            if (!match(patterns[i], found[i], bindings)) {
                return false;
            }
        }
        return true;
    }

    /** Matches the first of the answers that fits, and binds nothing if none does. */
    public boolean matchAny(Term[] patterns, List<QueryAnswer> answers, @Nullable Term[] bindings) {
        for (QueryAnswer answer : answers) {
            @Nullable Term[] trial = bindings.clone();
            if (match(patterns, answer.outputs, trial)) {
                System.arraycopy(trial, 0, bindings, 0, trial.length);
                return true;
            }
        }
        return false;
    }

    /**
     * Matches all but the inside of binders and sequences. When a step's other terms have been matched so, they tell
     * {@link #match} which name to bind and where to cut.
     */
    public boolean matchRigid(Term pattern, Term term, @Nullable Term[] bindings) {
        if (!pattern.matchesSeveralWays()) {
            return match(pattern, term, bindings);
        }
        Node wanted = (Node) pattern;
        if (!(term instanceof Node found) || !sameTop(wanted, found)) {
            return false;
        }
        boolean fits = true;
        if (!wanted.constructor().isBinder() && !wanted.constructor().isAssociative()) {
            for (int i = 0; fits && i < wanted.arity(); i++) {
                fits = matchRigid(wanted.part(i), found.part(i), bindings);
            }
        }
        return fits;
    }

    /** The pattern with its bound metavariables filled in. */
    public Term instantiate(Term pattern, @Nullable Term[] bindings) {
        if (pattern instanceof Metavariable meta) {
            Term value = bindings[meta.index()];
            return value == null ? meta : value;
        }
        if (pattern.isGround()) {
            return pattern;
        }
        Node node = (Node) pattern;
        Term[] parts = new Term[node.arity()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = instantiate(node.part(i), bindings);
        }
        return terms.node(node.constructor(), parts);
    }

    public Term[] instantiate(Term[] patterns, @Nullable Term[] bindings) {
        Term[] filled = new Term[patterns.length];
        for (int i = 0; i < filled.length; i++) {
            filled[i] = instantiate(patterns[i], bindings);
        }
        return filled;
    }

    private boolean bind(Metavariable meta, Term term, @Nullable Term[] bindings) {
        Term known = bindings[meta.index()];
        if (known != null) {
            return terms.equal(known, term);
        }
        if (!meta.accepts(term)) {
            return false;
        }
        bindings[meta.index()] = term;
        return true;
    }

    private static boolean sameTop(Node wanted, Node found) {
        return wanted.constructor() == found.constructor() && wanted.arity() == found.arity();
    }

    private boolean matchParts(Node wanted, Node found, @Nullable Term[] bindings) {
        for (int i = 0; i < wanted.arity(); i++) {
            if (!match(wanted.part(i), found.part(i), bindings)) {
                return false;
            }
        }
        return true;
    }

    /** Takes the first cut of the sequence at which both halves match. */
    private boolean matchSequence(Node wanted, Node found, @Nullable Term[] bindings) {
        Constructor operator = wanted.constructor();
        Term front = valueOf(wanted.part(0), bindings);
        boolean open = front instanceof Metavariable;
        int length = TermFactory.elements(operator, front).size();
        List<Term> passed = new ArrayList<>();
        Term rest = found;
        while (rest instanceof Node node && node.constructor() == operator && (open || passed.size() < length)) {
            passed.add(node.part(0));
            rest = node.part(1);
            terms.budget().spend(1);
            if (open || passed.size() == length) {
                @Nullable Term[] trial = bindings.clone();
                if (match(wanted.part(1), rest, trial) && match(wanted.part(0), join(operator, passed), trial)) {
                    System.arraycopy(trial, 0, bindings, 0, trial.length);
                    return true;
                }
            }
        }
        return false;
    }

    private Term join(Constructor operator, List<Term> elements) {
        Term joined = elements.get(elements.size() - 1);
        for (int i = elements.size() - 2; i >= 0; i--) {
            joined = terms.node(operator, elements.get(i), joined);
        }
        return joined;
    }

    /** Renames the term's bound name to the one that the step uses for it elsewhere, if it uses another. */
    private boolean matchBinder(Node wanted, Node found, @Nullable Term[] bindings) {
        int slot = wanted.constructor().binder();
        if (valueOf(wanted.part(slot), bindings) instanceof Name name) {
            return matchRenamed(wanted, found, name, bindings);
        }
        if (matchRenamed(wanted, found, (Name) found.part(slot), bindings)) {
            return true;
        }
        for (int i = 0; i < wanted.arity(); i++) {
            for (String other : binders.freeNames(valueOf(wanted.part(i), bindings))) {
                if (matchRenamed(wanted, found, terms.name(other), bindings)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean matchRenamed(Node wanted, Node found, Name name, @Nullable Term[] bindings) {
        Node renamed = binders.rename(found, name);
        @Nullable Term[] trial = bindings.clone();
        if (renamed == null || !matchParts(wanted, renamed, trial)) {
            return false;
        }
        System.arraycopy(trial, 0, bindings, 0, trial.length);
        return true;
    }

    private static Term valueOf(Term pattern, @Nullable Term[] bindings) {
        Term value =
                pattern instanceof Metavariable meta && meta != Metavariable.WILDCARD ? bindings[meta.index()] : null;
        return value == null ? pattern : value;
    }
}
