/**
 * Grades an exercise's attempts again under its version in force. A job first works out who would gain or lose; if an
 * instructor applies that, another stores those same results beside the old ones.
 */
@NullMarked
package dev.grader.api.submission.regrade;

import org.jspecify.annotations.NullMarked;
