/**
 * The grade that counts, derived from raw scores, a policy and an override. Whatever changes one of those goes through
 * {@link dev.grader.api.ledger.Ledger}, which derives the grade again and records the change in the same transaction.
 * It owns the tables of grades and their changes, and reads the others.
 */
@NullMarked
package dev.grader.api.ledger;

import org.jspecify.annotations.NullMarked;
