/**
 * The service's way into the engine: it keeps loaded systems and bounds how much is graded at once. It owns no table.
 */
@NullMarked
package dev.grader.api.infrastructure.concurrency;

import org.jspecify.annotations.NullMarked;
