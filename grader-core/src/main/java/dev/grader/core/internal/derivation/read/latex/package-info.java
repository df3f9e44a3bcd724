/**
 * Reads LaTeX in three passes: it expands macros to text with markers for structure, finds the trees in that, and
 * parses their judgments. TeX is never run and no other file is opened. Uses the readers' common package.
 */
@NullMarked
package dev.grader.core.internal.derivation.read.latex;

import org.jspecify.annotations.NullMarked;
