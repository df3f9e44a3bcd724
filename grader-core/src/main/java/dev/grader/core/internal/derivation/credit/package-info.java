/**
 * Partial credit: how much of the work that a goal requires is done in a tree that is not valid. It uses the kernel's
 * decision on each step, and cannot change a verdict.
 */
@NullMarked
package dev.grader.core.internal.derivation.credit;

import org.jspecify.annotations.NullMarked;
