/**
 * Reads trees that are drawn in plain text, from the columns of their judgments and bars. Uses the readers' common
 * package.
 */
@NullMarked
package dev.grader.core.internal.derivation.read.drawn;

import org.jspecify.annotations.NullMarked;
