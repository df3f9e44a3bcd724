/** A course's exercises and rule files. Changing one adds a version, so that every result can name what graded it. */
@NullMarked
package dev.grader.api.course.exercise;

import org.jspecify.annotations.NullMarked;
