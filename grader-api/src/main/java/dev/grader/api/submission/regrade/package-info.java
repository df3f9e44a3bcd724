/**
 * Grades an exercise's attempts again with its current version. One job previews who would gain or lose points. If an
 * instructor applies the preview, a second job stores those same results next to the old ones. Uses {@code attempt}.
 */
@NullMarked
package dev.grader.api.submission.regrade;

import org.jspecify.annotations.NullMarked;
