/** Courses, and their settings. */
@NullMarked
package dev.grader.api.course;

import org.jspecify.annotations.NullMarked;
