package dev.grader.core.internal.kernel.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a term with some of its subterms replaced, without recursion. A subterm that is shared is visited once in
 * each context.
 *
 * @param <C> what is known on the way down; compared by identity
 */
public abstract class TermRewriter<C> {
    private final TermFactory terms;
    private final IdentityHashMap<C, IdentityHashMap<Term, Term>> done = new IdentityHashMap<>();

    protected TermRewriter(TermFactory terms) {
        this.terms = terms;
    }

    /** Replaces each subterm for which {@code change} gives a term, and looks inside the others. */
    public static Term replace(TermFactory terms, Term term, Function<Term, @Nullable Term> change) {
        return new TermRewriter<TermFactory>(terms) {
            @Override
            protected @Nullable Term visit(Term subterm, TermFactory context) {
                return change.apply(subterm);
            }
        }.apply(term, terms);
    }

    /** What to put for this subterm, or null to look inside it. */
    protected abstract @Nullable Term visit(Term term, C context);

    /** The context of each part. */
    protected List<C> enter(Node node, C context) {
        return Collections.nCopies(node.arity(), context);
    }

    public final Term apply(Term term, C context) {
        Deque<Open<C>> stack = new ArrayDeque<>();
        Term result = begin(term, context, stack);
        while (!stack.isEmpty()) {
            Open<C> open = stack.element();
            if (result != null) {
                open.changed |= result != open.parts[open.next];
                open.parts[open.next++] = result;
            }
            if (open.next < open.parts.length) {
                result = begin(open.parts[open.next], open.contexts.get(open.next), stack);
            } else {
                stack.pop();
                result = open.changed ? terms.node(open.node.constructor, open.parts) : open.node;
                open.memory.put(open.node, result);
            }
        }
        return requireNonNull(result);
    }

    /** The term's result if it is known at once; otherwise null, with the term on the stack. */
    private @Nullable Term begin(Term term, C context, Deque<Open<C>> stack) {
        terms.budget().spend(4);
        Term replacement = visit(term, context);
        if (replacement != null) {
            return replacement;
        }
        if (!(term instanceof Node node) || node.arity() == 0) {
            return term;
        }
        IdentityHashMap<Term, Term> memory = done.computeIfAbsent(context, c -> new IdentityHashMap<>(4));
        Term known = memory.get(node);
        if (known == null) {
            stack.push(new Open<>(node, enter(node, context), memory));
        }
        return known;
    }

    private static final class Open<C> {
        final Node node;
        final Term[] parts;
        final List<C> contexts;
        final IdentityHashMap<Term, Term> memory;
        int next;
        boolean changed;

        Open(Node node, List<C> contexts, IdentityHashMap<Term, Term> memory) {
            this.node = node;
            this.parts = node.parts();
            this.contexts = contexts;
            this.memory = memory;
        }
    }
}
