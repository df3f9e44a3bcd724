/**
 * The service's gateway to the grading library. It caches loaded rule systems, and limits how much is graded at once so
 * that the CPU and the heap are not exhausted. Owns no table.
 */
@NullMarked
package dev.grader.api.infrastructure.concurrency;

import org.jspecify.annotations.NullMarked;
