/**
 * Internal. One class for each kind of exercise, their checkers, and the list of all kinds, {@code ExerciseKinds}. It
 * may use every other package of this area.
 */
@NullMarked
package dev.grader.core.internal.exercise.kinds;

import org.jspecify.annotations.NullMarked;
