/**
 * What the readers share: whitespace, abbreviations, rows of premises, bar labels and the result type. Uses the term
 * parser and the tree model, and no reader.
 */
@NullMarked
package dev.grader.core.internal.derivation.read.common;

import org.jspecify.annotations.NullMarked;
