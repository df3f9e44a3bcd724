/**
 * Internal. The formats in which derivations are written. A reader finds structure only: which text is a judgment,
 * and which steps stand above it. The term parser does the rest.
 */
@NullMarked
package dev.grader.core.internal.derivation.read;

import org.jspecify.annotations.NullMarked;
