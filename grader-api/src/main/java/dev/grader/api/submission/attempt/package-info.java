/**
 * Grades and stores submissions. An attempt and its result are committed together before the response is sent, and a
 * result is never overwritten. Owns the tables of attempts and results.
 */
@NullMarked
package dev.grader.api.submission.attempt;

import org.jspecify.annotations.NullMarked;
