/**
 * The public library. Start with {@link dev.grader.core.Semantics} for a language, {@link dev.grader.core.Exercise} for
 * an exercise, and {@link dev.grader.core.ClassGrader} for a whole class.
 *
 * <p>Only this package is a promise. Everything under {@code internal} may change in any release.
 */
@NullMarked
package dev.grader.core;

import org.jspecify.annotations.NullMarked;
