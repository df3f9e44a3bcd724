package dev.grader.core.internal.kernel.term;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Free names, and substitution that avoids capture. */
public final class Binders {
    private final TermFactory terms;

    public Binders(TermFactory terms) {
        this.terms = terms;
    }

    /** The names that are free in a term, in the order in which they appear. */
    public Set<String> freeNames(Term term) {
        return free(term, true);
    }

    /** Whether the name is free in the term. A label that is spelt like a variable is no use of that variable. */
    public boolean isFree(Name name, Term term) {
        return free(term, (name.sorts & terms.literalSorts().bindable()) == 0).contains(name.text());
    }

    /** Returns {@code like} if it is not taken, and otherwise the same name with a number: {@code x1}, {@code x2}. */
    public Name fresh(Name like, Set<String> taken) {
        String stem = like.text().replaceFirst("(?<=.)[0-9']*(\\[[0-9]+])?$", "");
        String text = like.text();
        for (int n = 1; taken.contains(text); n++) {
            terms.budget().spend(4);
            text = stem + n;
        }
        return terms.name(text);
    }

    /** {@code [name ↦ replacement]term}. A binder that would capture a name of the replacement is renamed. */
    public Term substitute(Name name, Term replacement, Term term) {
        return new Substitution(name, replacement, term).apply(term, new Scope(name.text(), replacement, null));
    }

    /** Renames a binder's bound name. Returns null if the new name is free in its scope, and so would be captured. */
    public @Nullable Node rename(Node binder, Name name) {
        Constructor constructor = binder.constructor;
        Name old = (Name) binder.parts[constructor.binder()];
        if (old.text().equals(name.text())) {
            return binder;
        }
        Term[] parts = binder.parts();
        for (int i = 0; i < parts.length; i++) {
            if (constructor.binds(i)) {
                if (isFree(name, parts[i])) {
                    return null;
                }
                parts[i] = substitute(old, name, parts[i]);
            }
        }
        return terms.node(constructor, parts);
    }

    private Set<String> free(Term term, boolean withLabels) {
        Set<String> names = new LinkedHashSet<>();
        new Scoped() {
            @Override
            Term visitName(Name name, Scope scope) {
                if (scope.meaning == Metavariable.WILDCARD ? withLabels : find(name, scope) == null) {
                    names.add(name.text());
                }
                return name;
            }

            @Override
            Scope bind(Node binder, Name name, Scope scope) {
                return new Scope(name.text(), name, scope);
            }
        }.apply(term, new Scope("", terms.truthValue(true), null));
        return names;
    }

    /** An environment that maps names to terms, as a linked list with the innermost binding first. */
    private record Scope(
            String name, Term meaning, @Nullable Scope outer) {
        /** The environment of a slot that holds a label, where no name is a variable. */
        static final Scope LABEL = new Scope("", Metavariable.WILDCARD, null);
    }

    /** A rewriter that keeps track of the names in scope. */
    private abstract class Scoped extends TermRewriter<Scope> {
        Scoped() {
            super(terms);
        }

        abstract Term visitName(Name name, Scope scope);

        abstract Scope bind(Node binder, Name name, Scope scope);

        final @Nullable Term find(Name name, Scope scope) {
            for (Scope at = scope; at != null; at = at.outer) {
                terms.budget().spend(1);
                if (at.name.equals(name.text())) {
                    return at.meaning;
                }
            }
            return null;
        }

        @Override
        protected final @Nullable Term visit(Term term, Scope scope) {
            if ((term.flags & Term.HAS_NAME) == 0) {
                return term;
            }
            return term instanceof Name name ? visitName(name, scope) : null;
        }

        @Override
        protected final List<Scope> enter(Node node, Scope scope) {
            Constructor constructor = node.constructor;
            Scope inner = constructor.isBinder() && node.parts[constructor.binder()] instanceof Name name
                    ? bind(node, name, scope)
                    : scope;
            List<Scope> scopes = new ArrayList<>(node.arity());
            for (int i = 0; i < node.arity(); i++) {
                Scope own = constructor.binds(i) ? inner : scope;
                scopes.add(constructor.isLabel(i) ? Scope.LABEL : own);
            }
            return scopes;
        }
    }

    private final class Substitution extends Scoped {
        private final Name replaced;
        private final Term whole;
        private final Set<String> atRisk;
        private final Set<String> taken = new HashSet<>();

        Substitution(Name replaced, Term replacement, Term whole) {
            this.replaced = replaced;
            this.whole = whole;
            this.atRisk = free(replacement, false);
        }

        @Override
        Term visitName(Name name, Scope scope) {
            Term meaning = find(name, scope);
            return meaning == null ? name : meaning;
        }

        @Override
        Scope bind(Node binder, Name name, Scope scope) {
            if (atRisk.contains(name.text()) && isFree(replaced, binder)) {
                return new Scope(name.text(), unused(name), scope);
            }
            return find(name, scope) == null ? scope : new Scope(name.text(), name, scope);
        }

        /** A name that occurs in neither term, so that it can neither capture nor be captured. */
        private Name unused(Name like) {
            if (taken.isEmpty()) {
                taken.addAll(atRisk);
                TermRewriter.replace(terms, whole, term -> {
                    if (term instanceof Name name) {
                        taken.add(name.text());
                    }
                    return null;
                });
            }
            Name name = fresh(like, taken);
            taken.add(name.text());
            return name;
        }
    }
}
