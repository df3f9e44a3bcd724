/** Internal. Runs a student's program where it can do no harm, within limits. Knows nothing of semantics. */
@NullMarked
package dev.grader.core.internal.exercise.interpreter.sandbox;

import org.jspecify.annotations.NullMarked;
