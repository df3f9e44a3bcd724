/**
 * A derivation as a student wrote it, whatever the format: steps, holes and side conditions, each with its position in
 * the file.
 */
@NullMarked
package dev.grader.core.internal.derivation.tree;

import org.jspecify.annotations.NullMarked;
