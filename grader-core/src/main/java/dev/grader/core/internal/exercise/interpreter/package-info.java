/**
 * Internal. The kind of exercise in which students write an interpreter. It gets their replies to a test suite, from
 * their submitted output or by running their program, scores them, and finds the rules that they probably got wrong. It
 * uses {@code suite} for the test cases and {@code sandbox} to run programs.
 */
@NullMarked
package dev.grader.core.internal.exercise.interpreter;

import org.jspecify.annotations.NullMarked;
