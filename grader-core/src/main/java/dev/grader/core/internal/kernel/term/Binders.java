package dev.grader.core.internal.kernel.term;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Free names, and substitution that avoids capture. A binder binds only names of its own sort. The keys of a map are
 * never bound, renamed or replaced, but they do count as free names, so {@code x ∉ Γ} is false if Γ has the key x.
 */
public final class Binders {
    private final TermFactory terms;

    public Binders(TermFactory terms) {
        this.terms = terms;
    }

    /** The names that are free in a term, in the order in which they appear. */
    public Set<Name> freeNames(Term term) {
        return free(term, true);
    }

    /** Returns {@code like} if it is not taken, and otherwise the same name with a number: {@code x1}, {@code x2}. */
    public Name fresh(Name like, Set<Name> taken) {
        String stem = like.text().replaceFirst("(?<=.)[0-9']*(\\[[0-9]+])?$", "");
        Name name = like;
        for (int n = 1; taken.contains(name); n++) {
            terms.budget().spend(4);
            name = terms.name(like.sort(), stem + n);
        }
        return name;
    }

    /** {@code [name ↦ replacement]term}. A binder that would capture a name of the replacement is renamed. */
    public Term substitute(Name name, Term replacement, Term term) {
        return new Substitution(name, replacement, term).apply(term, new Scope(name, replacement, null));
    }

    /** Renames a binder's bound name. Returns null if the new name is free in its scope, and so would be captured. */
    public @Nullable Node rename(Node binder, Name name) {
        Constructor constructor = binder.constructor;
        if (!(binder.parts[constructor.binder()] instanceof Name old) || old.equals(name)) {
            return binder;
        }
        Term[] parts = binder.parts();
        for (int i = 0; i < parts.length; i++) {
            if (constructor.binds(i)) {
                if (free(parts[i], false).contains(name)) {
                    return null;
                }
                parts[i] = substitute(old, name, parts[i]);
            }
        }
        return terms.node(constructor, parts);
    }

    private Set<Name> free(Term term, boolean withMapKeys) {
        Set<Name> names = new LinkedHashSet<>();
        new ScopedRewriter() {
            @Override
            Term visitName(Name name, Scope scope) {
                if (scope.isMapKey() ? withMapKeys : find(name, scope) == null) {
                    names.add(name);
                }
                return name;
            }

            @Override
            Scope bind(Node binder, Name name, Scope scope) {
                return new Scope(name, name, scope);
            }
        }.apply(term, new Scope(null, terms.truthValue(true), null));
        return names;
    }

    /** An environment that maps names to terms, as a linked list with the innermost binding first. */
    private record Scope(
            @Nullable Name name, Term meaning, @Nullable Scope outer) {
        /** The environment of a map's key, in which nothing is bound. */
        static final Scope MAP_KEY = new Scope(null, Metavariable.WILDCARD, null);

        boolean isMapKey() {
            return name == null && meaning == Metavariable.WILDCARD;
        }
    }

    /** A rewriter that keeps track of the names in scope. */
    private abstract class ScopedRewriter extends TermRewriter<Scope> {
        ScopedRewriter() {
            super(terms);
        }

        abstract Term visitName(Name name, Scope scope);

        abstract Scope bind(Node binder, Name name, Scope scope);

        final @Nullable Term find(Name name, Scope scope) {
            for (Scope at = scope; at != null; at = at.outer) {
                terms.budget().spend(1);
                if (name.equals(at.name)) {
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
                scopes.add(constructor.isMapKey(i) ? Scope.MAP_KEY : own);
            }
            return scopes;
        }
    }

    private final class Substitution extends ScopedRewriter {
        private final Name replaced;
        private final Term whole;
        private final Set<Name> capturable;
        private final Set<Name> taken = new HashSet<>();

        Substitution(Name replaced, Term replacement, Term whole) {
            this.replaced = replaced;
            this.whole = whole;
            this.capturable = free(replacement, false);
        }

        @Override
        Term visitName(Name name, Scope scope) {
            Term meaning = find(name, scope);
            return meaning == null ? name : meaning;
        }

        @Override
        Scope bind(Node binder, Name name, Scope scope) {
            if (capturable.contains(name) && free(binder, false).contains(replaced)) {
                return new Scope(name, unused(name), scope);
            }
            return find(name, scope) == null ? scope : new Scope(name, name, scope);
        }

        /** A name that occurs in neither term, so that it can neither capture nor be captured. */
        private Name unused(Name like) {
            if (taken.isEmpty()) {
                taken.addAll(capturable);
                TermRewriter.replace(terms, whole, term -> {
                    if (term instanceof Name name) {
                        taken.add(name);
                    }
                    return null;
                });
            }
            Name name = fresh(like, taken);
            taken.add(name);
            return name;
        }
    }
}
