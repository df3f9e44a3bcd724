package dev.grader.core.reference;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Free names, renaming and substitution, written as in a textbook and with no regard for speed. */
final class Names {
    private Names() {}

    /** A text that is equal for terms that differ only in their bound names: those become de Bruijn indices. */
    static String canonical(Expr term, boolean withSorts) {
        return canonical(term, List.of(), withSorts);
    }

    private static String canonical(Expr term, List<Expr> bound, boolean withSorts) {
        if (term.kind() == Expr.Kind.NAME) {
            return bound.contains(term)
                    ? "#" + (bound.size() - bound.lastIndexOf(term))
                    : term.text() + (withSorts ? ":" + term.sort() : "");
        }
        List<Expr> inner = new ArrayList<>(bound);
        if (term.isBinder()) {
            inner.add(term.part(term.production().binder()));
        }
        StringBuilder text = new StringBuilder(term.kind() + term.text()
                + (term.production() == null ? "" : term.production().template()) + "<");
        for (int i = 0; i < term.parts().size(); i++) {
            List<Expr> scope = term.isMapKey(i)
                    ? List.of()
                    : term.isBinder() && term.production().binds(i) ? inner : bound;
            text.append(canonical(term.part(i), scope, withSorts)).append(',');
        }
        return text + ">";
    }

    static boolean alphaEqual(Expr one, Expr other) {
        return one.equals(other) || canonical(one, true).equals(canonical(other, true));
    }

    /** Whether the name is free in the term. A map's key is never bound, and counts only if asked. */
    static boolean isFree(Expr name, Expr term, boolean withMapKeys) {
        if (withMapKeys
                && term.all()
                        .anyMatch(part ->
                                part.kind() == Expr.Kind.MAP && part.entries().containsKey(name))) {
            return true;
        }
        return term.equals(name)
                || IntStream.range(0, term.parts().size())
                        .anyMatch(
                                i -> !term.isMapKey(i) && !shadows(term, i, name) && isFree(name, term.part(i), false));
    }

    private static boolean shadows(Expr term, int slot, Expr name) {
        return term.isBinder()
                && term.production().binds(slot)
                && term.part(term.production().binder()).equals(name);
    }

    /** The binder with another bound name, or null if that would capture it. */
    static Expr rename(Expr binder, Expr name) {
        Expr old = binder.part(binder.production().binder());
        if (old.equals(name)) {
            return binder;
        }
        if (binder.production().scope().stream().anyMatch(slot -> isFree(name, binder.part(slot), false))) {
            return null;
        }
        return binder.mapParts(
                i -> binder.production().binds(i) ? substitute(old, name, binder.part(i)) : binder.part(i));
    }

    static Expr substitute(Expr name, Expr replacement, Expr term) {
        if (term.equals(name)) {
            return replacement;
        }
        Expr safe = term.isBinder() && isFree(term.part(term.production().binder()), replacement, false)
                ? rename(term, unused(term.part(term.production().binder()).sort(), List.of(name, replacement, term)))
                : term;
        return safe.mapParts(i -> safe.isMapKey(i) || shadows(safe, i, name)
                ? safe.part(i)
                : substitute(name, replacement, safe.part(i)));
    }

    private static Expr unused(String sort, List<Expr> terms) {
        return Expr.name(
                sort,
                spellings(terms, 1).stream().reduce((first, second) -> second).orElseThrow());
    }

    /** Every spelling of a name in these terms, followed by {@code unused} more that are in none. */
    static Set<String> spellings(List<Expr> terms, int unused) {
        Set<String> all = new LinkedHashSet<>();
        terms.stream()
                .flatMap(Expr::all)
                .filter(part -> part.kind() == Expr.Kind.NAME)
                .forEach(name -> all.add(name.text()));
        int wanted = all.size() + unused;
        for (int i = 1; all.size() < wanted; i++) {
            all.add("z" + i);
        }
        return all;
    }
}
