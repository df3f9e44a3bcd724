/** Internal. Gives each student a goal of their own that fits an exercise's description. */
@NullMarked
package dev.grader.core.internal.exercise.variant;

import org.jspecify.annotations.NullMarked;
