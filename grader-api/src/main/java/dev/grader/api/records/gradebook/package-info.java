/** Grades as people and programs read them: the gradebook, one student's progress, statistics, overrides and the feed. */
@NullMarked
package dev.grader.api.records.gradebook;

import org.jspecify.annotations.NullMarked;
