/** Internal. The kinds of exercise, a class each, and the list of them. */
@NullMarked
package dev.grader.core.internal.exercise.kinds;

import org.jspecify.annotations.NullMarked;
