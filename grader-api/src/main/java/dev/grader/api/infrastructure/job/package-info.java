/**
 * Resumable background jobs, which db-scheduler distributes among the instances. Each feature defines its own jobs with
 * this package.
 */
@NullMarked
package dev.grader.api.infrastructure.job;

import org.jspecify.annotations.NullMarked;
