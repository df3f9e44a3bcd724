package dev.grader.core.internal.language.syntax;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Term;
import org.jspecify.annotations.Nullable;

/** Evaluates calls in a student's judgment, such as {@code 1 + 2}, while it is parsed. */
@FunctionalInterface
public interface FunctionEvaluator {
    /** The value of a function or built-in, or null if it has none. */
    @Nullable
    Term value(Constructor function, Term[] arguments);
}
