/**
 * The trusted code, which alone decides that a step of a derivation is correct.
 *
 * <p>{@link dev.grader.core.internal.kernel.Kernel} judges one step. It applies rules through {@link
 * dev.grader.core.internal.kernel.RuleApplication}, as the rest of the product does, and decides side conditions with
 * the {@link dev.grader.core.internal.kernel.Evaluator}. Nothing here parses, prints, unifies or does I/O: it uses only
 * terms, compiled rules, and the budget and limits of the area {@code text}.
 */
@NullMarked
package dev.grader.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
