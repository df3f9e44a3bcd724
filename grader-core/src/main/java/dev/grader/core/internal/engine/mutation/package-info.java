/**
 * Internal. Faulty variants of a system, made mechanically from its rules. Each stands for an interpreter with one
 * mistake, so they measure how strong a suite is, and they put a name to a student's mistake.
 */
@NullMarked
package dev.grader.core.internal.engine.mutation;

import org.jspecify.annotations.NullMarked;
