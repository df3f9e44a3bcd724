package dev.grader.core.internal.kernel.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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

    /** The name that the term's outermost quantifier binds, or null if it does not start with one. */
    public static @Nullable Name quantified(Term term) {
        return term instanceof Node node
                        && node.constructor.isQuantifier()
                        && node.parts[node.constructor.binder()] instanceof Name name
                ? name
                : null;
    }

    /** The scheme's body, with {@code fill}'s term substituted for each quantified name. */
    public Term open(Term scheme, Function<Name, Term> fill) {
        return open(scheme, Integer.MAX_VALUE, fill);
    }

    private Term open(Term scheme, int count, Function<Name, Term> fill) {
        Term body = scheme;
        Name name = quantified(body);
        for (int i = 0; i < count && name != null; i++) {
            Node node = (Node) body;
            body = binders.substitute(name, fill.apply(name), node.parts[1 - node.constructor.binder()]);
            name = quantified(body);
        }
        return body;
    }

    /**
     * Whether the term is a generic instance of the scheme. The term may be a scheme itself: {@code ∀b. int → b} is an
     * instance of {@code ∀a. ∀b. a → b}. Its own quantified names then count as new names.
     */
    public boolean hasInstance(Term scheme, Term term) {
        if (choices(scheme, term, Integer.MAX_VALUE) != null) {
            return true;
        }
        if (quantified(term) == null) {
            return false;
        }
        Set<Name> taken = binders.freeNames(scheme);
        taken.addAll(binders.freeNames(term));
        Term body = open(term, name -> {
            Name fresh = binders.fresh(name, taken);
            taken.add(fresh);
            return fresh;
        });
        return choices(scheme, body, Integer.MAX_VALUE) != null;
    }

    /** Whether the scheme is the term with distinct names bound, none of them free in the context. */
    public boolean generalises(Term scheme, Term term, Term context) {
        Map<Metavariable, Term> choices = choices(scheme, term, quantifiers(scheme) - quantifiers(term));
        if (choices == null) {
            return false;
        }
        // If a chosen name is still free in the scheme, only some of its occurrences were generalised.
        Set<Name> taken = binders.freeNames(context);
        taken.addAll(binders.freeNames(scheme));
        for (Map.Entry<Metavariable, Term> choice : choices.entrySet()) {
            if (!(choice.getValue() instanceof Name name)
                    || !name.sort().equals(choice.getKey().sort())
                    || !taken.add(name)) {
                return false;
            }
        }
        return true;
    }

    private static int quantifiers(Term scheme) {
        int count = 0;
        for (Term at = scheme; quantified(at) != null; count++) {
            at = ((Node) at).parts[1 - ((Node) at).constructor.binder()];
        }
        return count;
    }

    /** The terms that the first {@code count} quantified names must stand for to give {@code term}; null if none do. */
    private @Nullable Map<Metavariable, Term> choices(Term scheme, Term term, int count) {
        Map<Metavariable, Term> chosen = new HashMap<>();
        List<Metavariable> bound = new ArrayList<>();
        Term body = open(scheme, count, name -> {
            bound.add(new Metavariable(name.text(), bound.size(), name.sort(), name.sorts));
            return bound.get(bound.size() - 1);
        });
        Deque<Term> pending = new ArrayDeque<>(List.of(term, body));
        while (!pending.isEmpty()) {
            terms.budget().spend(2);
            Term found = pending.pop();
            Term wanted = pending.pop();
            if (wanted instanceof Metavariable meta) {
                chosen.putIfAbsent(meta, found);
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
        Iterator<Metavariable> each = bound.iterator();
        Term instance = open(scheme, bound.size(), name -> {
            Metavariable meta = each.next();
            return chosen.getOrDefault(meta, meta);
        });
        return terms.equal(instance, term) ? chosen : null;
    }
}
