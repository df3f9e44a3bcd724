/**
 * Internal. The kind of exercise in which students write an interpreter: it gets their replies to a suite, from what
 * they hand in or by running their program, scores them, and says which rule they are likely to have got wrong.
 */
@NullMarked
package dev.grader.core.internal.exercise.interpreter;

import org.jspecify.annotations.NullMarked;
