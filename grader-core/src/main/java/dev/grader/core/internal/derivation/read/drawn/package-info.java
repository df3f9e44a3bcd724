/** Internal. Reads trees that are drawn in plain text, by where the judgments stand over and under the bars. */
@NullMarked
package dev.grader.core.internal.derivation.read.drawn;

import org.jspecify.annotations.NullMarked;
