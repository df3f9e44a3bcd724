/** Generates programs for any system, at random from a seed or by enumeration, and shrinks them. */
@NullMarked
package dev.grader.core.internal.engine.generate;

import org.jspecify.annotations.NullMarked;
