/**
 * Checks that store no attempt: a derivation on its own, a draft while it is typed, the preview of an exercise, and the
 * playground. Owns no table.
 */
@NullMarked
package dev.grader.api.submission.practice;

import org.jspecify.annotations.NullMarked;
