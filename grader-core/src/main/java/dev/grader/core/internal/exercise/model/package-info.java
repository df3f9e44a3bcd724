/**
 * Internal. What every kind of exercise has in common. A {@link dev.grader.core.internal.exercise.model.ExerciseKind} reads a file's keys
 * into a question, and the question poses each student's assignment, which grades.
 */
@NullMarked
package dev.grader.core.internal.exercise.model;

import org.jspecify.annotations.NullMarked;
