package dev.grader.core.internal.language.syntax;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Term;
import org.jspecify.annotations.Nullable;

/** Computes what a student has left written out, such as {@code 1 + 2}. */
@FunctionalInterface
public interface FunctionEvaluator {
    /** The value of a function or built-in, or null if it has none. */
    @Nullable
    Term value(Constructor function, Term[] arguments);
}
