/**
 * Internal. What all kinds of exercise share. An {@code ExerciseKind} reads a file's keys into a {@code ProblemSource},
 * which makes each student's {@code ProblemInstance}, which grades. It depends on no particular kind.
 */
@NullMarked
package dev.grader.core.internal.exercise.model;

import org.jspecify.annotations.NullMarked;
