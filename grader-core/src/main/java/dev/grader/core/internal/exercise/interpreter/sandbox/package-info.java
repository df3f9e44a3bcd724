/**
 * Internal. Runs a student's program in isolation, with limits on time, memory and output. It uses {@code files.zip},
 * and knows nothing of rules or terms.
 */
@NullMarked
package dev.grader.core.internal.exercise.interpreter.sandbox;

import org.jspecify.annotations.NullMarked;
