/**
 * Computes and stores each student's grade from raw scores, the assignment's policy and any override. Code that changes
 * one of those inputs goes through {@link dev.grader.api.ledger.Ledger}, which locks, recomputes the grade and logs the
 * change in the same transaction. Owns the tables of grades and grade changes, and reads others. Uses
 * {@code infrastructure} and {@code auth}.
 */
@NullMarked
package dev.grader.api.ledger;

import org.jspecify.annotations.NullMarked;
