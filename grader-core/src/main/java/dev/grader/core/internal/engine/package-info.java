/**
 * Runs the rules of any system: finds derivations, generates programs, lints rule files and makes mutants. None of this
 * is trusted.
 */
@NullMarked
package dev.grader.core.internal.engine;

import org.jspecify.annotations.NullMarked;
