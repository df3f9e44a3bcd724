/**
 * What students hand in, and how it was graded. An attempt and its result are committed together before the answer
 * is sent, and neither is ever changed.
 */
@NullMarked
package dev.grader.api.submission.attempt;

import org.jspecify.annotations.NullMarked;
