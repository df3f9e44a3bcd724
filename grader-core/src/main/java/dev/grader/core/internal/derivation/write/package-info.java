/** Writes a derivation in each output format. Uses the tree model and the term printer, and no reader. */
@NullMarked
package dev.grader.core.internal.derivation.write;

import org.jspecify.annotations.NullMarked;
