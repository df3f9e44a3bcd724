package dev.grader.core.internal.kernel.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Instantiation and generalisation of type schemes: types with names bound at the front, such as {@code ∀a. a → a}. */
public final class TypeSchemes {
    private final TermFactory terms;
    private final Binders binders;

    public TypeSchemes(TermFactory terms) {
        this.terms = terms;
        this.binders = new Binders(terms);
    }

    /** Whether the term has the form of a quantifier: a bound name and a body, and no other parts. */
    public static boolean quantifies(Term term) {
        return term instanceof Node node && node.constructor.isBinder() && node.arity() == 2;
    }

    /** The scheme's body, with {@code fill}'s term substituted for each quantified name. */
    public Term open(Term scheme, Function<Name, Term> fill) {
        Term body = scheme;
        while (quantifies(body)) {
            Node node = (Node) body;
            body = strip(node, fill.apply((Name) node.parts[node.constructor.binder()]));
        }
        return body;
    }

    private Term strip(Node scheme, Term choice) {
        int slot = scheme.constructor.binder();
        return binders.substitute((Name) scheme.parts[slot], choice, scheme.parts[1 - slot]);
    }

    public boolean hasInstance(Term scheme, Term term) {
        return choices(scheme, term) != null;
    }

    /** Whether the scheme is the term with distinct names bound, none of them free in the context. */
    public boolean generalises(Term scheme, Term term, Term context) {
        Collection<Term> choices = choices(scheme, term);
        if (choices == null) {
            return false;
        }
        // If a chosen name is still free in the scheme, only some of its occurrences were generalised.
        Set<String> taken = binders.freeNames(context);
        taken.addAll(binders.freeNames(scheme));
        for (Term choice : choices) {
            if (!(choice instanceof Name name) || !taken.add(name.text())) {
                return false;
            }
        }
        return true;
    }

    /** The terms that the quantified names must stand for to give {@code term}, or null if it is not an instance. */
    private @Nullable Collection<Term> choices(Term scheme, Term term) {
        IdentityHashMap<Term, Term> chosen = new IdentityHashMap<>();
        Deque<Term> pending = new ArrayDeque<>();
        List<Metavariable> bound = new ArrayList<>();
        Term body = open(scheme, name -> {
            bound.add(Metavariable.temporary(0));
            return bound.get(bound.size() - 1);
        });
        pending.push(body);
        pending.push(term);
        while (!pending.isEmpty()) {
            terms.budget().spend(2);
            Term found = pending.pop();
            Term wanted = pending.pop();
            if (wanted instanceof Metavariable) {
                chosen.putIfAbsent(wanted, found);
            } else if (!wanted.isGround()) {
                Node node = (Node) wanted;
                if (!(found instanceof Node other) || other.arity() != node.arity()) {
                    return null;
                }
                for (int i = 0; i < node.arity(); i++) {
                    pending.push(node.parts[i]);
                    pending.push(other.parts[i]);
                }
            }
        }
        // The loop above only proposes the terms. Capture-avoiding substitution and this comparison decide.
        Term instance = scheme;
        for (Metavariable name : bound) {
            instance = strip((Node) instance, chosen.getOrDefault(name, name));
        }
        return terms.equal(instance, term) ? chosen.values() : null;
    }
}
