/** Internal. Writes a derivation in each of the formats. */
@NullMarked
package dev.grader.core.internal.derivation.write;

import org.jspecify.annotations.NullMarked;
