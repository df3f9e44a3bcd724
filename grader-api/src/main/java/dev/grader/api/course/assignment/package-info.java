/**
 * Assignments, which group exercises under one policy of deadlines and limits, and students' extensions. Owns their
 * tables, and uses {@code exercise} and {@code settings}.
 */
@NullMarked
package dev.grader.api.course.assignment;

import org.jspecify.annotations.NullMarked;
