/**
 * Explains why the kernel refused a step, and why a program is stuck, in the student's notation. It runs after the
 * verdict is decided, and cannot change it.
 */
@NullMarked
package dev.grader.core.internal.derivation.explain;

import org.jspecify.annotations.NullMarked;
