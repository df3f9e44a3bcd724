/** Internal. What the readers share: blanks, abbreviations, rows of premises, labels, and the result of reading. */
@NullMarked
package dev.grader.core.internal.derivation.read.common;

import org.jspecify.annotations.NullMarked;
