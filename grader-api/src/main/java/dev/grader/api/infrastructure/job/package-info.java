/** The shape of background work, which db-scheduler shares out among the instances. It knows no feature. */
@NullMarked
package dev.grader.api.infrastructure.job;

import org.jspecify.annotations.NullMarked;
