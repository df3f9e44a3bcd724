/**
 * Grades a class's zip in a background job, one student at a time. Owns the tables of batches, and stores each
 * student's file through {@code attempt}.
 */
@NullMarked
package dev.grader.api.submission.batch;

import org.jspecify.annotations.NullMarked;
