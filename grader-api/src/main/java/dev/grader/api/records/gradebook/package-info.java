/**
 * Grades as people and programs read them: the gradebook, one student's status, statistics and the feed of changes.
 * Also sets overrides, whose table it owns.
 */
@NullMarked
package dev.grader.api.records.gradebook;

import org.jspecify.annotations.NullMarked;
