/**
 * Internal, and trusted. Terms, their sorts and their equality, binders and substitution. Knows no notation and no
 * rule. Nothing here recurses over a term of unbounded depth.
 */
@NullMarked
package dev.grader.core.internal.kernel.term;

import org.jspecify.annotations.NullMarked;
