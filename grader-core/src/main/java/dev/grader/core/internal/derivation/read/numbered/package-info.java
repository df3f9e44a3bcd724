/** Internal. Reads numbered lines, and the evaluation sequences that may be among them. */
@NullMarked
package dev.grader.core.internal.derivation.read.numbered;

import org.jspecify.annotations.NullMarked;
