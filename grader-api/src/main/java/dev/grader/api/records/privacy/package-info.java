/**
 * Exports and erases one user's data, as the GDPR requires. It reads and deletes rows in every feature's tables, and a
 * test checks that it covers them all.
 */
@NullMarked
package dev.grader.api.records.privacy;

import org.jspecify.annotations.NullMarked;
