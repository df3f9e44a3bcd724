/**
 * A course's exercises and rule files, and each student's task. A change adds a version instead of replacing one, so
 * every result can name the version that graded it. Uses {@code settings}.
 */
@NullMarked
package dev.grader.api.course.exercise;

import org.jspecify.annotations.NullMarked;
