/**
 * Internal. Generates test suites for students' interpreters, and chooses the cases by mutation testing and coverage.
 * It uses the engine, and never sees a submission.
 */
@NullMarked
package dev.grader.core.internal.exercise.interpreter.suite;

import org.jspecify.annotations.NullMarked;
