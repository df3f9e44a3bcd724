/**
 * Internal. Generates a different goal for each student, within an exercise's constraints. It uses the engine's
 * generator and solver.
 */
@NullMarked
package dev.grader.core.internal.exercise.variant;

import org.jspecify.annotations.NullMarked;
