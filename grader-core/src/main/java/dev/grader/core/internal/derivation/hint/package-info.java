/** Internal. Hints for the holes of a derivation, from the solver's own way of filling them. */
@NullMarked
package dev.grader.core.internal.derivation.hint;

import org.jspecify.annotations.NullMarked;
