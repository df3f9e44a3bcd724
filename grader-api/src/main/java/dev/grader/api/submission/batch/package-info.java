/** Grades a class's zip in the background, a student at a time. */
@NullMarked
package dev.grader.api.submission.batch;

import org.jspecify.annotations.NullMarked;
