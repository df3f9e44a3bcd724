/**
 * Internal. Partial credit: how much of the work that a goal needs is done in a tree that is not valid. It takes the
 * kernel's word on each step, and can change no verdict.
 */
@NullMarked
package dev.grader.core.internal.derivation.credit;

import org.jspecify.annotations.NullMarked;
