/** Assignments, which put exercises under one policy, and students' extensions. It owns their tables. */
@NullMarked
package dev.grader.api.course.assignment;

import org.jspecify.annotations.NullMarked;
