/**
 * Internal. Reads the trees in LaTeX. The author's macros are expanded to a flat text with marks for structure, the
 * trees are found in that, and then their judgments are parsed. TeX is never run and no other file is opened.
 */
@NullMarked
package dev.grader.core.internal.derivation.read.latex;

import org.jspecify.annotations.NullMarked;
