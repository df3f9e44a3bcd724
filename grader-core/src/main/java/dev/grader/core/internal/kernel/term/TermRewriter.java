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
 * @param <C> the context that is passed down to the subterms; compared by identity
 */
public abstract class TermRewriter<C> {
    private final TermFactory terms;
    private final IdentityHashMap<C, IdentityHashMap<Term, Term>> done = new IdentityHashMap<>();

    protected TermRewriter(TermFactory terms) {
        this.terms = terms;
    }

    /**
     * Replaces each subterm for which {@code change} returns a term, and descends into those for which it returns null.
     */
    public static Term replace(TermFactory terms, Term term, Function<Term, @Nullable Term> change) {
        return new TermRewriter<TermFactory>(terms) {
            @Override
            protected @Nullable Term visit(Term subterm, TermFactory context) {
                return change.apply(subterm);
            }
        }.apply(term, terms);
    }

    /** The replacement for this subterm, or null to descend into it. */
    protected abstract @Nullable Term visit(Term term, C context);

    /** The context of each part. */
    protected List<C> enter(Node node, C context) {
        return Collections.nCopies(node.arity(), context);
    }

    /** The replacement for a node whose parts have been rewritten. */
    protected Term leave(Node node) {
        return node;
    }

    public final Term apply(Term term, C context) {
        Deque<Frame<C>> stack = new ArrayDeque<>();
        Term result = begin(term, context, stack);
        while (!stack.isEmpty()) {
            Frame<C> frame = stack.element();
            if (result != null) {
                frame.changed |= result != frame.parts[frame.next];
                frame.parts[frame.next++] = result;
            }
            if (frame.next < frame.parts.length) {
                result = begin(frame.parts[frame.next], frame.contexts.get(frame.next), stack);
            } else {
                stack.pop();
                result = leave(frame.changed ? terms.node(frame.node.constructor, frame.parts) : frame.node);
                frame.cache.put(frame.node, result);
            }
        }
        return requireNonNull(result);
    }

    /** Returns the rewritten term if it is known at once. Otherwise pushes the term on the stack and returns null. */
    private @Nullable Term begin(Term term, C context, Deque<Frame<C>> stack) {
        terms.budget().spend(4);
        Term replacement = visit(term, context);
        if (replacement != null) {
            return replacement;
        }
        if (!(term instanceof Node node) || (node.arity() == 0 && !node.hasCall())) {
            return term;
        }
        IdentityHashMap<Term, Term> cache = done.computeIfAbsent(context, c -> new IdentityHashMap<>(4));
        Term known = cache.get(node);
        if (known == null) {
            stack.push(new Frame<>(node, enter(node, context), cache));
        }
        return known;
    }

    private static final class Frame<C> {
        final Node node;
        final Term[] parts;
        final List<C> contexts;
        final IdentityHashMap<Term, Term> cache;
        int next;
        boolean changed;

        Frame(Node node, List<C> contexts, IdentityHashMap<Term, Term> cache) {
            this.node = node;
            this.parts = node.parts();
            this.contexts = contexts;
            this.cache = cache;
        }
    }
}
