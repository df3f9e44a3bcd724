/** Hints for the holes of an unfinished derivation. It uses the solver, and reveals only what the exercise allows. */
@NullMarked
package dev.grader.core.internal.derivation.hint;

import org.jspecify.annotations.NullMarked;
